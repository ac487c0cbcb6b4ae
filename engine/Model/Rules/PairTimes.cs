namespace Timetabling.Model.Rules;

/// <summary>What a <see cref="PairKind"/> has to judge by.</summary>
/// <param name="ShareAWeek">Whether there is a week in which both events are held. For exams there always is.</param>
/// <param name="Parameters">The rule's values for the kind's parameters.</param>
/// <remarks>
/// Without rooms and travel, a kind that <see cref="PairKind.DependsOnRooms"/> holds unless the times alone break it.
/// </remarks>
internal readonly record struct PairTimes(EventTime First, EventTime Second, bool ShareAWeek, ImmutableArray<int> Parameters)
{
    public ImmutableArray<Seating> FirstRooms { get; init; } = [];

    public ImmutableArray<Seating> SecondRooms { get; init; } = [];

    /// <inheritdoc cref="TravelTimes.Minutes"/>
    public int TravelMinutes { get; init; }

    public bool ShareADate => ShareAWeek && First.DaysSharedWith(Second) > 0;

    public bool Overlap => ShareAWeek && First.OverlapsInTheWeek(Second);

    /// <summary>Whether one's days are all among the other's, whatever their weeks.</summary>
    public bool DaysAreNested => First.DaysSharedWith(Second) == Math.Min(First.DayCount, Second.DayCount);

    /// <inheritdoc cref="EventTime.GapTo"/>
    public int Gap => First.GapTo(Second);

    /// <summary>The minutes from the earlier start to the later end, whatever their days.</summary>
    public int Span => Math.Max(First.EndMinute, Second.EndMinute) - Math.Min(First.StartMinute, Second.StartMinute);

    public bool BothHaveRooms => !FirstRooms.IsEmpty && !SecondRooms.IsEmpty;

    /// <summary>The days between their first meetings of the term, if each week counts for so many.</summary>
    public int TermDaysApart(int weekLength) =>
        Math.Abs(((First.Weeks.First - Second.Weeks.First) * weekLength) + First.Day - Second.Day);

    /// <summary>How many rooms both have.</summary>
    public int SharedRooms
    {
        get
        {
            var shared = 0;
            foreach (var first in FirstRooms)
            {
                foreach (var second in SecondRooms)
                {
                    shared += first.Room == second.Room ? 1 : 0;
                }
            }

            return shared;
        }
    }
}
