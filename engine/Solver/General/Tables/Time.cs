using System.Numerics;
using System.Runtime.CompilerServices;

namespace Timetabling.Solver.General.Tables;

/// <summary>
/// When an event is held, laid out for speed. The default has no days, so it meets nothing: it is an unplaced event's.
/// </summary>
/// <param name="Days">A bit for each day, from the first of the teaching week.</param>
/// <param name="Start">In minutes after midnight, as is <paramref name="End"/>.</param>
/// <param name="Id">Its place in the <see cref="TimeCatalogue"/>.</param>
/// <param name="Weeks">As in <see cref="Model.Weeks"/>.</param>
internal readonly record struct Time(int Days, int Start, int End, int Id, ulong Weeks)
{
    public bool IsPlaced => Days != 0;

    public int FirstDay => BitOperations.TrailingZeroCount(Days);

    /// <summary>
    /// Whether two times share a date, with less than so many minutes between them. With 0, whether they overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWithin(in Time other, int minutes)
    {
        // Three conditions as three signs, so that there is one branch to predict.
        var signs = (other.Start - End - minutes) & (Start - other.End - minutes) & -(Days & other.Days);
        return signs < 0 && (Weeks & other.Weeks) != 0;
    }

    /// <summary>The minutes from the end of the earlier to the start of the later; negative if their hours overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GapTo(in Time other) => Math.Max(other.Start - End, Start - other.End);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SharesADateWith(in Time other) => (Days & other.Days) != 0 && (Weeks & other.Weeks) != 0;

    /// <summary>Of its first meeting, if each week counts for so many days.</summary>
    public int DayOfTerm(int weekLength) => (BitOperations.TrailingZeroCount(Weeks) * weekLength) + FirstDay;

    /// <summary>The least time that holds both: their days and weeks together, from the first start to the last end.</summary>
    public Time Enclosing(Time other) =>
        IsPlaced
            ? new(Days | other.Days, Math.Min(Start, other.Start), Math.Max(End, other.End), Id, Weeks | other.Weeks)
            : other;
}
