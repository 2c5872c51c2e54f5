#include "go_asm.h"
#include "textflag.h"

// AHEAD is how many rows before its turn a row's letters are asked for.
#define AHEAD 64

// INDUCE is induceRowsGo for rows of a given size. SI is the row and R12 the one to
// stop at; R11 is the step and R13 the flip; R14 is a letter's width and R15 its negative.
#define INDUCE(LOAD, STORE, size) \
	MOVQ       s+0(FP), AX             \
	MOVQ       sa+8(FP), DI            \
	MOVQ       scan_letters(AX), R8    \
	MOVQ       scan_next(AX), R9       \
	MOVQ       scan_shift(AX), R10     \
	MOVQ       scan_step(AX), R11      \
	MOVQ       scan_row(AX), SI        \
	MOVQ       n+24(FP), R12           \
	IMULQ      R11, R12                \
	ADDQ       SI, R12                 \
	MOVQ       R12, scan_row(AX)       \
	MOVQ       R11, R13                \
	SARQ       $1, R13                 \
	MOVL       $1, R14                 \
	SHLXQ      R10, R14, R14           \
	MOVQ       R14, R15                \
	NEGQ       R15                     \
row:                                \
	IMUL3Q     $AHEAD, R11, AX         \
	ADDQ       SI, AX                  \
	CMPQ       AX, length+16(FP)       \
	CMOVQCC    SI, AX                  \
	LOAD       (DI)(AX*size), AX       \
	XORQ       R13, AX                 \
	CMOVQMI    R13, AX                 \
	SHLXQ      R10, AX, AX             \
	SARQ       $3, AX                  \
	PREFETCHT0 -2(R8)(AX*1)            \
	PREFETCHT0 1(R8)(AX*1)             \
	LOAD       (DI)(SI*size), AX       \
	XORQ       R13, AX                 \
	JLE        skip                    \
	STORE      AX, (DI)(SI*size)       \
	DECQ       AX                      \
	JEQ        first                   \
	LEAQ       -1(AX), BX              \
	SHLXQ      R10, BX, BX             \
	MOVL       BX, CX                  \
	SHRQ       $3, BX                  \
	ANDL       $7, CX                  \
	MOVBEL     (R8)(BX*1), BX          \
	SHLQ       $32, BX                 \
	SHLXQ      CX, BX, BX              \
	SHLXQ      R14, BX, CX             \
	SHRXQ      R15, BX, BX             \
	SHRXQ      R15, CX, CX             \
	SUBQ       CX, BX                  \
	ADDQ       R13, BX                 \
	SARQ       $63, BX                 \
	XORQ       BX, AX                  \
place:                              \
	MOVQ       (R9)(CX*8), DX          \
	STORE      AX, (DI)(DX*size)       \
	ADDQ       R11, DX                 \
	MOVQ       DX, (R9)(CX*8)          \
skip:                               \
	ADDQ       R11, SI                 \
	CMPQ       SI, R12                 \
	JNE        row                     \
	RET                                \
first:                              \
	MOVBEQ     (R8), CX                \
	SHRXQ      R15, CX, CX             \
	JMP        place

// func induceRows32(s *scan, sa unsafe.Pointer, length, n int)
TEXT ·induceRows32(SB), NOSPLIT, $0-32
	INDUCE(MOVLQSX, MOVL, 4)

// func induceRows64(s *scan, sa unsafe.Pointer, length, n int)
TEXT ·induceRows64(SB), NOSPLIT, $0-32
	INDUCE(MOVQ, MOVQ, 8)
