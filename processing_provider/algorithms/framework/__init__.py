"""Where the algorithms meet Processing: the one algorithm class, parameters, dialogs, and a run with its outputs.

It may import what algorithms may, but no algorithm.
"""
