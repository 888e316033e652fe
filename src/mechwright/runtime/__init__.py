"""What every layer stands on: loading the kernel, the in-memory cache, limits, and what is being worked on."""
