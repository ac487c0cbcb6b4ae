using System.Numerics;
using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Students;

/// <summary>
/// One day of one attendee, with a bit for each slot in which they are busy, and for each in which an event starts.
/// </summary>
internal readonly record struct StudentDay(ulong Busy, ulong Starts)
{
    /// <param name="slots">Those of an event, which are on end; or none.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StudentDay With(ulong slots) => new(Busy | slots, Starts | (slots & (0 - slots)));
}

/// <summary>
/// What one person's day costs: its last period, long runs, a single event, isolated events, waits and no lunch.
/// </summary>
internal sealed class DayPrices(CourseWeights weights, DaySlots slots)
{
    private readonly int last = weights.LastPeriod ?? 0;
    private readonly int consecutive = weights.Consecutive ?? 0;
    private readonly int single = weights.SingleEventDay ?? 0;
    private readonly int isolated = weights.Isolated ?? 0;
    private readonly ulong[] followOn = slots.FollowOn;
    private readonly ulong[] lastSlots = slots.Last;
    private readonly DayComfort comfort = slots.Comfort;

    public bool AreAllFree => last + consecutive + single + isolated == 0 && !comfort.StudentsPay;

    /// <summary>The most that one more event can take off a day's cost. It may join an isolated event on either side.</summary>
    public int MostSaved => single + (2 * isolated) + comfort.MostSavedByAStudent;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(StudentDay held, int day)
    {
        var goingOn = held.Busy & (held.Busy << 1) & followOn.At(day);
        var cost = (last * (int)Bits.Of((held.Busy & lastSlots.At(day)) != 0))
            + (consecutive * BitOperations.PopCount(goingOn & (goingOn << 1)))
            + (single * (int)Bits.Of(BitOperations.PopCount(held.Starts) == 1))
            + comfort.OfAStudent(day, held.Busy);
        return isolated == 0 ? cost : cost + (isolated * RunsWithOneStart(held, goingOn));
    }

    private static int RunsWithOneStart(StudentDay held, ulong goingOn)
    {
        var count = 0;
        for (var firsts = held.Busy & ~goingOn; firsts != 0; firsts &= firsts - 1)
        {
            // Adding a bit at the foot of a row of ones carries through them, and so picks out the row.
            var first = firsts & (0 - firsts);
            var run = first | (goingOn & ~(goingOn + (first << 1)));
            count += (int)Bits.Of((held.Starts & run) <= first);
        }

        return count;
    }
}
