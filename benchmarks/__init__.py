"""Times mechwright against its peers and its targets: `make bench`. docs/performance.md gives the method."""
