"""Shows a design in OCP CAD Viewer. Prints nothing itself."""
