"""What a user sees: parameters, help, and one call into geophysics. A file to a subject; `catalogue` lists them all.

They may import all the rest of processing_provider, but reach numpy and scipy only through it, on first use, so that
QGIS starts without them.
"""
