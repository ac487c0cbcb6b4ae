using System.Numerics;
using Timetabling.Model;
using Timetabling.Model.Fuzzy;

namespace Timetabling.Solver.General.Tables;

/// <summary>What a teacher's or a room's idle slots cost, day by day, and for a teacher also long runs and no lunch.</summary>
/// <param name="limit">How many idle minutes count as a full violation.</param>
internal sealed class IdlePrices(int? weight, int limit, TimeCatalogue catalogue, bool isOfTeachers)
{
    private readonly long[] byMinutes =
        weight > 0
            ? [.. Enumerable.Range(0, Limits.MinutesInADay + 1).Select(idle => Degree.OfIdling(idle, limit).Times(weight.Value))]
            : [];

    private readonly bool paysForComfort = isOfTeachers && catalogue.Slots.Comfort.TeachersPay;

    public int Weight { get; } = weight ?? 0;

    /// <param name="others">The events that the teacher or the room has.</param>
    /// <param name="times">Of all events.</param>
    public long CostOfAdding(in Time time, ReadOnlySpan<int> others, Time[] times)
    {
        long cost = 0;
        for (var rest = Weight == 0 && !paysForComfort ? 0 : time.Days; rest != 0; rest &= rest - 1)
        {
            var day = BitOperations.TrailingZeroCount(rest);
            ulong busy = 0;
            foreach (var other in others)
            {
                busy |= ((times[other].Days >> day) & 1) != 0 ? catalogue.SlotsOf(times[other])[day] : 0;
            }

            cost += OfDay(day, busy | catalogue.SlotsOf(time)[day]) - OfDay(day, busy);
        }

        return cost;
    }

    private long OfDay(int day, ulong busy) =>
        (Weight == 0 ? 0 : byMinutes[Math.Min(catalogue.Slots.IdleMinutes(day, busy), Limits.MinutesInADay)])
        + (paysForComfort ? catalogue.Slots.Comfort.OfATeacher(day, busy) : 0);
}
