"""All that the service keeps: records in a database, and files named by their checksums."""
