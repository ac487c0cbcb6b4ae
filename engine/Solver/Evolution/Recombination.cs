using Timetabling.Model;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Evolution;

internal static class Recombination
{
    /// <summary>
    /// A child that has one parent's events for a random third of the periods on end, and the other's placements for every
    /// other event that does not fall within them. It may have clashes, which loading it on a board removes.
    /// </summary>
    public static Timetable Of(Timetable own, Timetable mate, int periods, ulong seed)
    {
        var length = Math.Max(1, periods / 3);
        var first = new Rng(seed).Below(periods - length + 1);
        bool IsInside(Placement? at) => at is not null && at.Period >= first && at.Period < first + length;

        return new Timetable([
            .. own.Placements.Select(
                (at, e) =>
                    IsInside(mate[e]) ? mate[e]
                    : IsInside(at) ? null
                    : at
            ),
        ]);
    }
}
