"""Keeps verdicts and exports on disk, so that an unchanged design is not built again. Loads no CAD kernel."""
