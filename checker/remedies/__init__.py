"""What would make a failing detail pass. Each answer is a changed detail that the real methods have assessed."""
