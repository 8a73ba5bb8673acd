/** Whoever first takes a task's ticket from its slot has the task: the thread to run it, or the pool to withdraw it. */
export const takeTicket = (tickets: Int32Array, slot: number, ticket: number): boolean =>
  Atomics.compareExchange(tickets, slot, ticket, 0) === ticket;
