"""The provider in Python, over the C interface. Its files mirror those of the provider in C++."""
