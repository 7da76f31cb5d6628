"""The stresses along a weld toe in a solid mesh."""
