"""What a user sees: parameters, help, and one call into geophysics."""
