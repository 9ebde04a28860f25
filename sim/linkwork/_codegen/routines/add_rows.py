"""out = start + scale × Σ weights[k] rows[k], which is most of a Runge-Kutta stage's own work."""

from linkwork._codegen.routines.vectors import LANES, PACK

# The lanes that reach past the end of a row are masked.
_ADD_ROWS = """
define internal void @add_rows(
  i64 %width, ptr %out, ptr %start, double %scale, i64 %count, ptr %weights, i64 %stride, ptr %rows
) nounwind {{
begin:
  br label %pack
pack:
  %i = phi i64 [0, %begin], [%next.i, %summed]
  %mask = call {mask} @llvm.get.active.lane.mask.v{lanes}i1.i64(i64 %i, i64 %width)
  %top = getelementptr double, ptr %rows, i64 %i
  br label %row
row:
  %k = phi i64 [0, %pack], [%next.k, %add]
  %entries.at = phi ptr [%top, %pack], [%below, %add]
  %sum = phi {kind} [zeroinitializer, %pack], [%more, %add]
  %left = icmp slt i64 %k, %count
  br i1 %left, label %add, label %summed
add:
  %weight.at = getelementptr double, ptr %weights, i64 %k
  %weight = load double, ptr %weight.at
  %weight.0 = insertelement {kind} poison, double %weight, i32 0
  %weight.all = shufflevector {kind} %weight.0, {kind} poison, <{lanes} x i32> zeroinitializer
  %entries = call {kind} @llvm.masked.load.{suffix}(ptr %entries.at, i32 8, {mask} %mask, {kind} {zero})
  %term = fmul contract {kind} %weight.all, %entries
  %more = fadd contract {kind} %sum, %term
  %below = getelementptr double, ptr %entries.at, i64 %stride
  %next.k = add i64 %k, 1
  br label %row
summed:
  %scale.0 = insertelement {kind} poison, double %scale, i32 0
  %scale.all = shufflevector {kind} %scale.0, {kind} poison, <{lanes} x i32> zeroinitializer
  %start.at = getelementptr double, ptr %start, i64 %i
  %before = call {kind} @llvm.masked.load.{suffix}(ptr %start.at, i32 8, {mask} %mask, {kind} {zero})
  %change = fmul contract {kind} %scale.all, %sum
  %after = fadd contract {kind} %before, %change
  %out.at = getelementptr double, ptr %out, i64 %i
  call void @llvm.masked.store.{suffix}({kind} %after, ptr %out.at, i32 8, {mask} %mask)
  %next.i = add i64 %i, {lanes}
  %unfinished = icmp slt i64 %next.i, %width
  br i1 %unfinished, label %pack, label %done
done:
  ret void
}}
"""
ADD_ROWS = _ADD_ROWS.format(
    kind=PACK, lanes=LANES, mask=f"<{LANES} x i1>", suffix=f"v{LANES}f64.p0", zero="zeroinitializer"
)
