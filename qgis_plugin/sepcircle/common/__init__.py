"""What both providers decide, so that each guard stands once. The one in C++ asks through bridge.py."""
