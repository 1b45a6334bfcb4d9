"""The Processing provider.

Imports run one way: algorithms, demo, styles and reports, layers, formats, workers, geophysics, runtime.
"""
