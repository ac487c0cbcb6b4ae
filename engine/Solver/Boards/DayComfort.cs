using System.Numerics;
using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Model.Scoring.Courses;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>What long waits, long runs and no lunch cost, for a day that is given as a bit for each busy slot.</summary>
internal sealed class DayComfort
{
    private readonly int gapWeight;
    private readonly int lunchWeight;
    private readonly int teacherLunchWeight;
    private readonly int runWeight;
    private readonly int fairRun;
    private readonly DayBits[] days;

    /// <param name="place">Gives a slot of the <see cref="DayGrid"/> its day and its bit, as the board lays them out.</param>
    public DayComfort(CourseProblem problem, int dayCount, Func<int, (int Day, ulong Bit)> place)
    {
        var grid = DayGrid.Of(problem.Periods);
        gapWeight = problem.Weights.StudentGaps ?? 0;
        lunchWeight = problem.Weights.Lunch ?? 0;
        teacherLunchWeight = problem.Weights.TeacherLunch ?? 0;
        runWeight = problem.Weights.TeacherRun ?? 0;
        days = new DayBits[dayCount];
        if (StudentsPay || TeachersPay)
        {
            fairRun = LongRun.FairSlots(grid);
            var midday = Midday.SlotsIn(grid);
            for (var slot = 0; slot < grid.Slots.Length; slot++)
            {
                var (day, bit) = place(slot);
                days[day].Slots |= bit;
                days[day].FollowOn |= grid.FollowsOn(slot) ? bit : 0;
                days[day].Midday |= midday[grid.Slots[slot].Day].Contains(slot) ? bit : 0;
            }
        }
    }

    public bool StudentsPay => gapWeight + lunchWeight > 0;

    public bool TeachersPay => teacherLunchWeight + runWeight > 0;

    /// <summary>What one more event usually takes off a student's day at most: a long one may fill two free periods.</summary>
    public int MostSavedByAStudent => 2 * gapWeight;

    /// <summary>Whether two days cost the same for every pattern.</summary>
    public bool AreAlike(int day, int other) => days[day] == days[other];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OfAStudent(int day, ulong busy)
    {
        ref readonly var bits = ref days.At(day);
        var free = BitOperations.PopCount(Bits.Between(busy) & bits.Slots);
        return (gapWeight * Bits.AtLeastZero(free - 1)) + (lunchWeight * HasNoLunch(bits, busy));
    }

    public long OfATeacher(int day, ulong busy)
    {
        ref readonly var bits = ref days.At(day);
        var goingOn = busy & (busy << 1) & bits.FollowOn;
        var tooLate = goingOn;
        for (var earlier = 1; earlier < fairRun && tooLate != 0; earlier++)
        {
            tooLate &= goingOn << earlier;
        }

        return ((long)runWeight * BitOperations.PopCount(tooLate)) + (teacherLunchWeight * HasNoLunch(bits, busy));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HasNoLunch(in DayBits bits, ulong busy) => (int)Bits.Of((bits.Midday != 0) & ((bits.Midday & ~busy) == 0));

    /// <summary>A day's slots, those that go on from the one before, and those of which one must be free.</summary>
    private record struct DayBits(ulong Slots, ulong FollowOn, ulong Midday);
}
