namespace Timetabling.Model.Rules;

/// <summary>
/// The definitions of the rules on two events. Two course events with no week in common never meet, so a rule that keeps them
/// from meeting is kept wherever they are. What a rule says of their places in the week still binds.
/// </summary>
internal static class PairKinds
{
    public static PairKind Before { get; } =
        new("before", "The first does not end before the second starts", "One event ends before another starts.")
        {
            Holds = pair => pair.First.Extent.EndsBefore(pair.Second.Extent),
            Sentence = (first, second, _) => $"{first} before {second}",
            IsOrdered = true,
            ReversedName = "after",
            Relation = Relation.Before,
        };

    public static PairKind SameTime { get; } =
        new("same_time", "They do not start together", "Two events start together.")
        {
            Holds = pair => pair.First.Extent.From == pair.Second.Extent.From,
            Sentence = (first, second, _) => $"{first} at the same time as {second}",
            OtherNames = ["together", "coincide"],
            Relation = Relation.SameTime,
        };

    /// <summary>Diagnosis reasons about the two above by name. It knows the others only by whether they hold.</summary>
    public static ImmutableArray<PairKind> All { get; } =
    [
        Before,
        SameTime,
        new("different_time", "They are held at once", "Two events do not overlap.")
        {
            Holds = pair => !pair.ShareAWeek || !pair.First.Extent.Overlaps(pair.Second.Extent),
            Sentence = (first, second, _) => $"{first} at a different time from {second}",
            OtherNames = ["different_times", "not_together", "apart"],
            Relation = Relation.DifferentTime,
        },
        new("different_day", "They are held on one day", "Two events are on different days.")
        {
            Holds = AreOnDifferentDays,
            Sentence = (first, second, _) => $"{first} on a different day from {second}",
            OtherNames = ["different_days"],
            Relation = Relation.DifferentDay,
        },
        new("same_start", "They do not start at one hour on different days", "Two events start at one hour, on different days.")
        {
            Holds = pair => AreOnDifferentDays(pair) && pair.First.Start == pair.Second.Start,
            Sentence = (first, second, _) => $"{first} at the same hour as {second} on another day",
            OtherNames = ["same_hour"],
            Relation = Relation.SameStart,
        },
        new("same_day", "They are not held on one day", "Two events are on one day.")
        {
            Holds = pair => pair.First.Day == pair.Second.Day,
            Sentence = (first, second, _) => $"{first} on the same day as {second}",
            OtherNames = ["one_day"],
        },
    ];

    public static PairKind Of(Relation relation)
    {
        foreach (var kind in All)
        {
            if (kind.Relation == relation)
            {
                return kind;
            }
        }

        throw new ArgumentOutOfRangeException(nameof(relation));
    }

    private static bool AreOnDifferentDays(PairTimes pair) => !pair.ShareAWeek || pair.First.Day != pair.Second.Day;
}
