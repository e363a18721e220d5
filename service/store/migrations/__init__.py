"""Alembic's environment. A revision's number is the store's format version."""
