namespace Timetabling.Model.Fuzzy;

/// <summary>A part of the week that suits a teacher or an event. With several, the one that fits best counts.</summary>
/// <param name="Days">Weekdays, Monday being 0.</param>
/// <param name="From">In minutes after midnight, as is <paramref name="To"/>.</param>
/// <param name="Tolerance">How many minutes outside it count as a full violation.</param>
public sealed record PreferredTime(ImmutableArray<int> Days, int From, int To, int Tolerance)
{
    public int? Teacher { get; init; }

    public int? Event { get; init; }

    /// <summary>For an event that meets on several days, the worst of them.</summary>
    internal static Degree Violation(ReadOnlySpan<PreferredTime> preferences, EventTime held)
    {
        var worst = 0L;
        foreach (var day in held.Days)
        {
            worst = Math.Max(worst, Violation(preferences, Extent.Of(day, held.Start, held.Minutes)).Thousandths);
        }

        return new Degree(worst);
    }

    /// <summary>For an event held at a time; none if there are no preferences.</summary>
    internal static Degree Violation(ReadOnlySpan<PreferredTime> preferences, Extent held)
    {
        var least = preferences.IsEmpty ? 0 : long.MaxValue;
        foreach (var preference in preferences)
        {
            least = Math.Min(least, preference.Violation(held).Thousandths);
        }

        return new Degree(least);
    }

    /// <summary>The worse of the event's start and its end.</summary>
    private Degree Violation(Extent held)
    {
        var window = new Trapezoid(From - Tolerance, From, To, To + Tolerance);
        var (start, end) = (Trapezoid.Exactly(held.MinuteOfDay), Trapezoid.Exactly(held.MinuteOfDay + held.To - held.From));
        return Days.Contains(held.Day % 7)
            ? new(Math.Max(window.ViolationBy(start).Thousandths, window.ViolationBy(end).Thousandths))
            : Degree.Full;
    }
}
