"""What generated code calls, in LLVM's language. Each routine works on many numbers with one instruction."""
