// Emits the body of one LLVM function. Its methods are spread over the files named below.
#pragma once

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/SetVector.h>
#include <llvm/IR/IRBuilder.h>

#include <span>
#include <utility>
#include <vector>

#include "codegen/ir/module_emitter.h"

namespace aps::codegen {

class FunctionEmitter {
 public:
  FunctionEmitter(ModuleEmitter& module, const FunctionPlan& planned, llvm::Function& code);

  void emit_function();
  void emit_piece(const Piece& piece);

 private:
  // Where a value is kept that SET can change.
  struct Cell {
    llvm::Value* address = nullptr;
    Sort sort = Sort::Open;
    llvm::Value* is_set = nullptr;  // the address of its flag, if the cell is bound for registers
  };

  struct Element {
    Cell cell;
    llvm::Value* index = nullptr;
  };

  // A run-time error and its values, as frontend/fault.h lists them.
  struct Check {
    Code code{};
    const Expr* at = nullptr;
    llvm::Value* first = nullptr;
    llvm::Value* second = nullptr;
  };

  // For as long as it lasts, the code emitted may or may not run: what it sets is then forgotten.
  class Conditional {
   public:
    explicit Conditional(FunctionEmitter& emitter)
        : known_set_(emitter.known_set_), known_before_(known_set_.size()) {}
    ~Conditional() {
      while (known_set_.size() > known_before_) known_set_.pop_back();
    }

   private:
    llvm::SetVector<llvm::Value*>& known_set_;
    std::size_t known_before_;
  };

  // function_emitter.cpp: control flow and checks
  llvm::BasicBlock* new_block(const llvm::Twine& name);
  void enter(llvm::BasicBlock* block);
  void enter_dead_code();
  void branch_rarely(llvm::Value* condition, llvm::BasicBlock* rare, llvm::BasicBlock* usual);
  void fail_if(llvm::Value* condition, const Check& check);
  void fail(const Check& check);
  llvm::SmallVector<llvm::Value*> describe(const Check& check);
  llvm::SmallVector<llvm::Value*> describe_in_words(const Check& check);
  void leave(llvm::Value* result);
  void finish();

  // commands.cpp
  void execute(std::span<Command* const> commands);
  void execute_branch(const Block& block);
  void emit(const ConstDec& node);
  void emit(const VarDec& node);
  void emit(const FunDec& node);
  void emit(const Echo& node);
  void emit(const Set& node);
  void emit(const IfStat& node);
  void emit(const While& node);
  void emit(const Call& node);
  void emit(const Return& node);

  // expressions.cpp
  llvm::Value* evaluate(const Expr& expression);
  llvm::Value* evaluate_branch(const Expr& expression);
  llvm::Value* emit(const Number& node);
  llvm::Value* emit(const Boolean& node);
  llvm::Value* emit(const Name& node);
  llvm::Value* emit(const If& node);
  llvm::Value* emit(const Primitive& node);
  llvm::Value* emit(const Logic& node);
  llvm::Value* emit(const Abstraction& node);
  llvm::Value* emit(const Application& node);
  llvm::Value* emit(const Adr& node);
  llvm::Value* value_of(const Binding& binding);
  llvm::Value* arithmetic(llvm::Intrinsic::ID operation, const Check& overflow);
  llvm::Value* divide(const Check& overflow);
  llvm::Value* both_operands(const Logic& node);
  llvm::Value* short_circuit(const Logic& node);

  // vectors.cpp
  llvm::Value* emit(const Alloc& node);
  llvm::Value* emit(const Len& node);
  llvm::Value* emit(const Nth& node);
  llvm::Value* emit(const Vset& node);
  llvm::Value* length_of(llvm::Value* vector);
  llvm::LoadInst* load_length(llvm::Value* address, llvm::MDNode* alias_tag);
  bool is_quiet(const Expr& expression);
  Element element(const Nth& form);
  Cell cell_at(llvm::Value* vector, llvm::Value* index, Sort sort);
  Cell element(const Expr& at, Sort sort, llvm::Value* vector, llvm::Value* index);

  // cells.cpp
  Cell new_cell(const Binding& variable);
  Cell cell_of(const Binding& variable);
  Cell locate(const Expr& left_value);
  llvm::Value* read(const Cell& cell, const Check& unset, const llvm::Twine& name);
  llvm::Value* copied_length(const Cell& cell);
  void only_if_zero(llvm::Value* stored, llvm::function_ref<void()> call_library);
  void write(const Cell& cell, llvm::Value* value);
  llvm::Value* allocate(llvm::Type* type, bool holds_pointers, const llvm::Twine& name);

  // closures.cpp
  void receive_arguments();
  void declare_function(const Binding& name);
  llvm::Value* make_closure(const FunctionPlan& planned);
  llvm::Value* load_constant(llvm::Type* type, llvm::Value* address, const llvm::Twine& name);
  void store_constant(llvm::Value* value, llvm::Value* address);
  llvm::Value* apply(const Node& node, const Expr& callee, std::span<Expr* const> operands,
                     Sort result);
  llvm::CallInst* call_known(const FunctionPlan& target, llvm::Value* closure,
                             std::vector<llvm::Value*> arguments);
  llvm::CallInst* call_unknown(llvm::Value* closure, std::vector<llvm::Value*> arguments,
                               Sort result);
  void restart(std::span<llvm::Value* const> arguments);

  // pieces.cpp
  void open_frame();
  bool lives_in_frame(const Binding& binding) const;
  llvm::Value* frame_word(const Binding& binding, std::size_t word = 0);
  void bind(const Binding& binding, llvm::Value* value);
  const Piece* piece_at(const Node& node) const;
  llvm::Value* run_piece(const Piece& piece);
  void pass_on(llvm::Value* exit);
  void leave_piece(const ModuleEmitter::Exit& exit, llvm::ArrayRef<llvm::Value*> operands);
  void defer_tail_call(llvm::CallInst* call);

  bool at_top_level() const { return planned_ == &plan_.top_level(); }

  ModuleEmitter& module_;
  const CheckedProgram& program_;
  const Plan& plan_;
  llvm::Function& code_;
  const FunctionPlan* planned_;
  const Piece* piece_ = nullptr;  // if only this much of the function is being emitted
  llvm::Value* frame_ = nullptr;  // the names of a function that is cut into pieces
  llvm::IRBuilder<> builder_;
  // In code that is not optimised a check is a call, which compiles far sooner than a branch.
  const bool compact_;

  llvm::DenseMap<const Binding*, llvm::Value*> locals_;  // a value, or the address of a cell
  llvm::DenseMap<const Binding*, llvm::Value*> set_flags_;
  llvm::DenseMap<std::pair<const Binding*, std::size_t>, llvm::Value*> frame_words_;
  llvm::DenseMap<llvm::Value*, llvm::Value*> lengths_;  // of the vectors read from cells
  // The cells already read or written on every path to here. None can become unset again.
  llvm::SetVector<llvm::Value*> known_set_;
  std::vector<llvm::AllocaInst*> register_slots_;
  std::vector<llvm::BasicBlock*> cold_blocks_;

  // Where a function's tail call to itself goes, and the parameters that it gives new values.
  llvm::BasicBlock* start_ = nullptr;
  std::vector<llvm::PHINode*> loop_parameters_;

  // 2018: whether an enclosing `and` or `or` of this function is already decided. Null outside
  // any second operand.
  llvm::Value* skippable_ = nullptr;
};

}  // namespace aps::codegen
