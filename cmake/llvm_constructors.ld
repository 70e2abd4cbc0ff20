/* Takes LLVM's static constructors out of the list that runs before main. They cost more than
   checking and running a small program does, so codegen/llvm_start.cpp runs them when needed. */
SECTIONS {
  .llvm_constructors : ALIGN(8) {
    aps_llvm_constructors_begin = .;
    KEEP(*libLLVM*.a:*(SORT_BY_INIT_PRIORITY(.init_array.*)))
    KEEP(*libLLVM*.a:*(.init_array))
    aps_llvm_constructors_end = .;
  }
} INSERT AFTER .init_array;
