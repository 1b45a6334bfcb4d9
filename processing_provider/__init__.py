"""The Processing provider. Imports run one way: algorithms, then layers and reports, then geophysics."""
