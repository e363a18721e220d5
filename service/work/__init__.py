"""Work that takes time: the CAD kernel's processes, builds, jobs and webhooks."""
