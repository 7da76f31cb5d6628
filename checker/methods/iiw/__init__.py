"""The IIW methods: nominal, hot-spot and effective notch stress."""
