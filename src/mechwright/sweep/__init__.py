"""Builds and checks every combination of some parameters, on local workers or on a Dask cluster."""
