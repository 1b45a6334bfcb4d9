"""What running a program takes, and no mathematics: progress and cancelling, threads, translation, late loading.

It imports only the standard library.
"""
