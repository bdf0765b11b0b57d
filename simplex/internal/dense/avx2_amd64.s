//go:build !purego

#include "textflag.h"

// COLUMN adds the three tiles' entries in Y12 to Y14, times one entry of B, to that column's sums.
#define COLUMN(at, s0, s1, s2) \
	VBROADCASTSD at(DI)(AX*1), Y15; \
	VFMADD231PD  Y12, Y15, s0;      \
	VFMADD231PD  Y13, Y15, s1;      \
	VFMADD231PD  Y14, Y15, s2

// ADJACENT subtracts a sum from four adjacent rows, which start at offset AX of a column.
#define ADJACENT(column, sum) \
	VMOVUPD (column)(AX*8), Y12; \
	VSUBPD  sum, Y12, Y12;       \
	VMOVUPD Y12, (column)(AX*8)

// PAIR subtracts the halves of sum from the rows at offsets AX and BX of a column.
#define PAIR(column, sum) \
	VMOVSD  (column)(AX*8), X12;      \
	VMOVHPD (column)(BX*8), X12, X12; \
	VSUBPD  sum, X12, X12;            \
	VMOVLPD X12, (column)(AX*8);      \
	VMOVHPD X12, (column)(BX*8)

// SCATTER subtracts one tile's sums from the four columns that start at R10 to R13.
#define SCATTER(at, y0, y1, y2, y3, x0, x1, x2, x3, apart, done) \
	MOVQ at(DX), AX;          \
	MOVQ (at+24)(DX), BX;     \
	SUBQ AX, BX;              \
	CMPQ BX, $3;              \
	JNE  apart;               \
	ADJACENT(R10, y0);        \
	ADJACENT(R11, y1);        \
	ADJACENT(R12, y2);        \
	ADJACENT(R13, y3);        \
	JMP  done;                \
apart:                        \
	MOVQ (at+8)(DX), BX;      \
	PAIR(R10, x0);            \
	PAIR(R11, x1);            \
	PAIR(R12, x2);            \
	PAIR(R13, x3);            \
	MOVQ (at+16)(DX), AX;     \
	MOVQ (at+24)(DX), BX;     \
	VEXTRACTF128 $1, y0, x0;  \
	VEXTRACTF128 $1, y1, x1;  \
	VEXTRACTF128 $1, y2, x2;  \
	VEXTRACTF128 $1, y3, x3;  \
	PAIR(R10, x0);            \
	PAIR(R11, x1);            \
	PAIR(R12, x2);            \
	PAIR(R13, x3);            \
done:

// func updateAVX2(c *float64, rows, columns *int, a, b *float64, rowTiles, columnTiles, width, depth int)
TEXT ·updateAVX2(SB), NOSPLIT, $16-72
	MOVQ rows+8(FP), DX
	MOVQ columns+16(FP), CX
	MOVQ b+32(FP), DI
	MOVQ columnTiles+48(FP), AX
	MOVQ AX, left-8(SP)
	MOVQ width+56(FP), BX
	SHLQ $5, BX
	MOVQ BX, stride-16(SP)

	// SI, R8 and R9 are the tiles of A. A missing one repeats the first, and its sums are dropped.
	MOVQ a+24(FP), SI
	LEAQ (SI)(BX*1), R8
	LEAQ (SI)(BX*2), R9
	MOVQ rowTiles+40(FP), AX
	CMPQ AX, $2
	CMOVQLT SI, R8
	CMOVQLE SI, R9

	// The tiles are addressed from their ends, by an index that rises to zero.
	MOVQ depth+64(FP), AX
	SHLQ $5, AX
	ADDQ AX, SI
	ADDQ AX, R8
	ADDQ AX, R9
	ADDQ AX, DI

tile:
	MOVQ c+0(FP), AX
	MOVQ (CX), R10
	MOVQ 8(CX), R11
	MOVQ 16(CX), R12
	MOVQ 24(CX), R13
	LEAQ (AX)(R10*8), R10
	LEAQ (AX)(R11*8), R11
	LEAQ (AX)(R12*8), R12
	LEAQ (AX)(R13*8), R13
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5
	VXORPD Y6, Y6, Y6
	VXORPD Y7, Y7, Y7
	VXORPD Y8, Y8, Y8
	VXORPD Y9, Y9, Y9
	VXORPD Y10, Y10, Y10
	VXORPD Y11, Y11, Y11
	MOVQ depth+64(FP), AX
	SHLQ $5, AX
	NEGQ AX

	PCALIGN $32
product:
	VMOVUPD (SI)(AX*1), Y12
	VMOVUPD (R8)(AX*1), Y13
	VMOVUPD (R9)(AX*1), Y14
	COLUMN(0, Y0, Y4, Y8)
	COLUMN(8, Y1, Y5, Y9)
	COLUMN(16, Y2, Y6, Y10)
	COLUMN(24, Y3, Y7, Y11)
	ADDQ $32, AX
	JNZ  product

	SCATTER(0, Y0, Y1, Y2, Y3, X0, X1, X2, X3, apart0, done0)
	CMPQ rowTiles+40(FP), $2
	JLT  next
	SCATTER(32, Y4, Y5, Y6, Y7, X4, X5, X6, X7, apart1, done1)
	CMPQ rowTiles+40(FP), $2
	JEQ  next
	SCATTER(64, Y8, Y9, Y10, Y11, X8, X9, X10, X11, apart2, done2)

next:
	ADDQ stride-16(SP), DI
	ADDQ $32, CX
	DECQ left-8(SP)
	JNZ  tile
	VZEROUPPER
	RET

// func multiplyAVX2(y, a, x *float64, tiles, width int)
TEXT ·multiplyAVX2(SB), NOSPLIT, $0-40
	MOVQ y+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ tiles+24(FP), CX

tile:
	MOVQ   x+16(FP), DX
	MOVQ   width+32(FP), AX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3

four:
	CMPQ         AX, $4
	JLT          one
	PREFETCHT0   1024(SI)
	PREFETCHT0   1088(SI)
	VBROADCASTSD (DX), Y4
	VBROADCASTSD 8(DX), Y5
	VBROADCASTSD 16(DX), Y6
	VBROADCASTSD 24(DX), Y7
	VFMADD231PD  (SI), Y4, Y0
	VFMADD231PD  32(SI), Y5, Y1
	VFMADD231PD  64(SI), Y6, Y2
	VFMADD231PD  96(SI), Y7, Y3
	ADDQ         $32, DX
	ADDQ         $128, SI
	SUBQ         $4, AX
	JMP          four

one:
	TESTQ        AX, AX
	JZ           store
	VBROADCASTSD (DX), Y4
	VFMADD231PD  (SI), Y4, Y0
	ADDQ         $8, DX
	ADDQ         $32, SI
	DECQ         AX
	JMP          one

store:
	VADDPD  Y1, Y0, Y0
	VADDPD  Y3, Y2, Y2
	VADDPD  Y2, Y0, Y0
	VMOVUPD Y0, (DI)
	ADDQ    $32, DI
	DECQ    CX
	JNZ     tile
	VZEROUPPER
	RET

// func accumulateAVX2(sums, a, y *float64, tiles, width int)
TEXT ·accumulateAVX2(SB), NOSPLIT, $0-40
	MOVQ a+8(FP), SI
	MOVQ y+16(FP), DX
	MOVQ tiles+24(FP), CX

tile:
	MOVQ    sums+0(FP), DI
	MOVQ    width+32(FP), AX
	VMOVUPD (DX), Y0

column:
	PREFETCHT0  1024(SI)
	VMOVUPD     (DI), Y1
	VFMADD231PD (SI), Y0, Y1
	VMOVUPD     Y1, (DI)
	ADDQ        $32, SI
	ADDQ        $32, DI
	DECQ        AX
	JNZ         column
	ADDQ        $32, DX
	DECQ        CX
	JNZ         tile
	VZEROUPPER
	RET
