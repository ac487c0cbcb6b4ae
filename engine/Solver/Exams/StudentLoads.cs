using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>How many exams each student has on each day, for one limit on their load.</summary>
internal sealed class StudentLoads(LoadTable table)
{
    private readonly Grid<ushort> counts = Grid<ushort>.Unpadded(table.ExamsOf.Length, table.WindowStart.Length);
    private readonly int[] windowStart = table.WindowStart;
    private readonly int most = table.Limit.Most;

    /// <summary>What the limit costs now.</summary>
    public long Cost { get; private set; }

    /// <summary>What adding an exam in a period would cost, or <see cref="Board.Blocked"/>.</summary>
    public long CostOfAdding(int e, int period)
    {
        long breaches = 0;
        foreach (var student in table.StudentsOf.At(e))
        {
            breaches += MoreBreaches(student, table.DayOf.At(period));
            if (breaches > 0 && table.Limit.IsHard)
            {
                return Board.Blocked;
            }
        }

        return breaches * (table.Limit.Weight ?? 0);
    }

    /// <summary>Adds an exam where it is not blocked, and gives the cost.</summary>
    public long Add(int e, int period)
    {
        var cost = table.Limit.IsHard ? 0 : CostOfAdding(e, period);
        Count(e, period, 1);
        Cost += cost;
        return cost;
    }

    /// <summary>Removes an exam, and gives the cost saved.</summary>
    public long Remove(int e, int period)
    {
        Count(e, period, -1);
        var saved = table.Limit.IsHard ? 0 : CostOfAdding(e, period);
        Cost -= saved;
        return saved;
    }

    /// <summary>For some student whom a hard limit keeps an exam from a period, the lightest exam near that day.</summary>
    public int FindBlocker(int e, int period, int[] periodOf, Blockers blockers)
    {
        var day = table.DayOf[period];
        foreach (var student in table.Limit.IsHard ? table.StudentsOf[e] : [])
        {
            var lightest = Board.Nowhere;
            foreach (var other in MoreBreaches(student, day) > 0 ? table.ExamsOf[student] : [])
            {
                if (
                    periodOf[other] != Board.Nowhere
                    && AreInOneRun(day, table.DayOf[periodOf[other]])
                    && (lightest == Board.Nowhere || blockers.WeightOf(other) < blockers.WeightOf(lightest))
                )
                {
                    lightest = other;
                }
            }

            if (lightest != Board.Nowhere)
            {
                return lightest;
            }
        }

        return Board.Nowhere;
    }

    private bool AreInOneRun(int day, int other) => windowStart[Math.Max(day, other)] <= Math.Min(day, other);

    private void Count(int e, int period, int change)
    {
        var day = table.DayOf.At(period);
        foreach (var student in table.StudentsOf.At(e))
        {
            counts[student, day] += (ushort)change;
        }
    }

    /// <summary>
    /// How many more breaches a student would have with one more exam on a day. A day's breaches are its exams that lie past
    /// the limit in the run of days ending with it.
    /// </summary>
    private int MoreBreaches(int student, int day)
    {
        var first = windowStart.At(day);
        var inRun = 0;
        var more = 0;
        for (var earlier = first; earlier < day; earlier++)
        {
            inRun += counts[student, earlier];
        }

        for (var last = day; last < windowStart.Length && windowStart.At(last) <= day; last++)
        {
            for (; first < windowStart.At(last); first++)
            {
                inRun -= counts[student, first];
            }

            int onLast = counts[student, last];
            inRun += onLast;
            var before = Math.Clamp(inRun - most, 0, onLast);
            var after = Math.Clamp(inRun + 1 - most, 0, onLast + (last == day ? 1 : 0));
            more += after - before;
        }

        return more;
    }
}
