"""Runs jobs in other processes, so that a crash or a hang of the CAD kernel is only an error. Knows no design."""
