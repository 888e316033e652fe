"""The hand crank."""
