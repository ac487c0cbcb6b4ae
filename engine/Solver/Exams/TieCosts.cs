using Timetabling.Solver.Boards;

namespace Timetabling.Solver.Exams;

/// <summary>What the broken ties of each placed exam cost, kept up to date so that a quote need not go through them.</summary>
internal sealed class TieCosts(TieTable table, int[] periodOf)
{
    // A broken tie counts for both of its exams.
    private readonly long[] paid = new long[periodOf.Length];

    public long PaidBy(int e) => paid[e];

    /// <summary>What an exam that is out would pay in a period, or <see cref="Board.Blocked"/>.</summary>
    public long CostOfAdding(int e, int period)
    {
        if (table.Forbids(e, period, periodOf))
        {
            return Board.Blocked;
        }

        long cost = 0;
        foreach (var tie in table.SoftOf(e))
        {
            cost += table.IsBroken(e, period, tie, periodOf[tie.Other]) ? tie.Cost : 0;
        }

        return cost;
    }

    /// <summary>Counts an exam in, with a sign of 1, or out, with -1. Gives what its ties cost there.</summary>
    public long Count(int e, int period, int sign)
    {
        if (sign < 0 && paid[e] == 0)
        {
            return 0;
        }

        long cost = 0;
        foreach (var tie in table.SoftOf(e))
        {
            if (table.IsBroken(e, period, tie, periodOf[tie.Other]))
            {
                cost += tie.Cost;
                paid[tie.Other] += sign * tie.Cost;
            }
        }

        paid[e] += sign * cost;
        return cost;
    }
}
