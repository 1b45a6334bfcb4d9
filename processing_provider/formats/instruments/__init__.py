"""The files that gravimeters and magnetometers write, a module to each.

It may import the modules of formats itself, and geophysics.
"""
