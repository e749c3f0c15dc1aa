"""What may be unsafe in a beam that passes its checks."""
