package dev.createosemu;

/** Changes what an account may do. Each change applies at once. */
public interface AccountControl {
  /** Returns its id, as {@code whoami} gives it. */
  String userId();

  /** Without credit, create, resume, fork and recharge answer 402. */
  void setCredit(boolean hasCredit);

  /** Sets every limit, the largest disk and the largest shape to the plan's. */
  void setPlan(Plan plan);

  /** Sets one cap, over the plan's. 0 refuses everything, and a negative value is no cap. */
  void setLimit(Limit limit, int cap);
}
