using Timetabling.Model.Definitions;

namespace Timetabling.Model.Rules;

/// <summary>
/// The definitions of the rules on two events. Two course events with no week in common never meet, so a rule that keeps them
/// from meeting is kept wherever they are. What a rule says of their places in the week still binds.
/// </summary>
/// <remarks>Diagnosis reasons about the first two by name. It knows the others only by whether they hold.</remarks>
internal static class PairKinds
{
    /// <summary>Events that meet on several days are compared by their first meetings in the week.</summary>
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
            Holds = pair => pair.First.Extent.From == pair.Second.Extent.From && pair.First.DayPattern == pair.Second.DayPattern,
            Sentence = (first, second, _) => $"{first} at the same time as {second}",
            OtherNames = ["together", "coincide"],
            Relation = Relation.SameTime,
        };

    public static PairKind DifferentTime { get; } =
        new("different_time", "They are held at once", "Two events do not overlap.")
        {
            Holds = pair => !pair.Overlap,
            Sentence = (first, second, _) => $"{first} at a different time from {second}",
            OtherNames = ["different_times", "not_together", "apart"],
            Relation = Relation.DifferentTime,
        };

    public static PairKind DifferentDay { get; } =
        new("different_day", "They are held on one day", "Two events are on different days.")
        {
            Holds = pair => !pair.ShareADate,
            Sentence = (first, second, _) => $"{first} on a different day from {second}",
            OtherNames = ["different_days"],
            Relation = Relation.DifferentDay,
        };

    public static PairKind SameStart { get; } =
        new("same_start", "They do not start at one hour on different days", "Two events start at one hour, on different days.")
        {
            Holds = pair => !pair.ShareADate && pair.First.Start == pair.Second.Start,
            Sentence = (first, second, _) => $"{first} at the same hour as {second} on another day",
            OtherNames = ["same_hour"],
            Relation = Relation.SameStart,
        };

    /// <summary>Of events that meet on several days, one's days must all be among the other's.</summary>
    public static PairKind SameDay { get; } =
        new("same_day", "They are not held on one day", "Two events are on one day.")
        {
            Holds = pair => pair.DaysAreNested,
            Sentence = (first, second, _) => $"{first} on the same day as {second}",
            OtherNames = ["one_day"],
        };

    public static PairKind SameRoom { get; } =
        new("same_room", "They are not held in one room", "Two events have the same rooms.")
        {
            Holds = pair => !pair.BothHaveRooms || pair.SharedRooms == Math.Max(pair.FirstRooms.Length, pair.SecondRooms.Length),
            Sentence = (first, second, _) => $"{first} in the same room as {second}",
            DependsOnRooms = true,
        };

    public static PairKind DifferentRoom { get; } =
        new("different_room", "They are held in one room", "Two events have no room in common.", ProblemTypes.Courses)
        {
            Holds = pair => pair.SharedRooms == 0,
            Sentence = (first, second, _) => $"{first} in a different room from {second}",
            OtherNames = ["different_rooms"],
            DependsOnRooms = true,
        };

    public static PairKind ImmediatelyBefore { get; } =
        new(
            "immediately_before",
            "The second does not follow straight on from the first",
            "One event ends just as another starts, on the same days. Of two exams, the second is in the day's next period."
        )
        {
            Holds = pair =>
                pair.DaysAreNested
                && pair.First.EndMinute <= pair.Second.StartMinute
                && pair.Second.StartMinute <= pair.First.EndMinute + pair.First.Changeover,
            Sentence = (first, second, _) => $"{first} immediately before {second}",
            IsOrdered = true,
            ReversedName = "immediately_after",
            OtherNames = ["consecutive", "back_to_back"],
        };

    public static PairKind BeforeAcrossBreak { get; } =
        new(
            "before_across_break",
            "Events that should follow on, or have only a break between them, do not",
            "The second event starts as the first ends, or the first ends as a break starts and the second starts as that ends.",
            ProblemTypes.Courses,
            RuleParameter.TimeOfDay("start", "The start of the break."),
            RuleParameter.TimeOfDay("end", "Its end.")
        )
        {
            Holds = pair =>
                ImmediatelyBefore.Holds(pair)
                || (
                    pair.DaysAreNested
                    && pair.First.EndMinute <= pair.Parameters[0]
                    && pair.Parameters[0] <= pair.First.EndMinute + pair.First.Changeover
                    && pair.Second.StartMinute == pair.Parameters[1]
                ),
            Sentence = (first, second, values) =>
                $"{first} immediately before {second}, but for a break "
                + $"from {Phrases.NameTime(values[0])} to {Phrases.NameTime(values[1])}",
            IsOrdered = true,
        };

    public static PairKind MinGap { get; } =
        new(
            "min_gap",
            "There is too little time between them",
            "Two events on one day have at least so many minutes between them.",
            ProblemTypes.Both,
            RuleParameter.Minutes("The least time from the end of one to the start of the other.")
        )
        {
            Holds = pair => !pair.ShareADate || pair.Gap >= pair.Parameters[0],
            Sentence = (first, second, values) => $"{first} at least {values[0]} minutes from {second}",
        };

    public static PairKind MinDaysApart { get; } =
        new(
            "min_days_apart",
            "They are too few days apart",
            "Two events are at least so many days apart in the week.",
            ProblemTypes.Courses,
            new RuleParameter("count", Least: 1, Most: 6, Default: null, "The fewest days: Monday to Wednesday is 2.")
        )
        {
            Holds = pair => !pair.ShareAWeek || pair.First.DaysFrom(pair.Second) >= pair.Parameters[0],
            Sentence = (first, second, values) => $"{first} at least {Phrases.Count(values[0], "day")} from {second}",
            UsualTableName = "days_apart",
        };

    public static PairKind MinDatesApart { get; } =
        new(
            "min_dates_apart",
            "They are too few days apart",
            "Two exams are at least so many calendar days apart.",
            ProblemTypes.Exams,
            new RuleParameter("count", Least: 1, LoadLimit.MostDays, Default: null, "The fewest days: Friday to Monday is 3.")
        )
        {
            Holds = MinDaysApart.Holds,
            Sentence = MinDaysApart.Sentence,
            UsualTableName = MinDaysApart.UsualTableName,
        };

    public static PairKind SameWeeks { get; } =
        new("same_weeks", "They are not held in the same weeks", "One event's weeks are among another's.", ProblemTypes.Courses)
        {
            Holds = pair => pair.First.Weeks.AreAmong(pair.Second.Weeks) || pair.Second.Weeks.AreAmong(pair.First.Weeks),
            Sentence = (first, second, _) => $"{first} in the same weeks as {second}",
            ComparesWeeks = true,
        };

    public static PairKind DifferentWeeks { get; } =
        new("different_weeks", "They are held in one week", "Two events have no week in common.", ProblemTypes.Courses)
        {
            Holds = pair => !pair.ShareAWeek,
            Sentence = (first, second, _) => $"{first} in different weeks from {second}",
        };

    public static PairKind Overlap { get; } =
        new("overlap", "They are never held at once", "Two events are held at once, at least in part.", ProblemTypes.Courses)
        {
            Holds = pair => pair.Overlap,
            Sentence = (first, second, _) => $"{first} overlapping {second}",
        };

    public static PairKind SameAttendees { get; } =
        new(
            "same_attendees",
            "One person could not attend both",
            "One person can attend two events, with time to travel between them.",
            ProblemTypes.Courses
        )
        {
            Holds = pair => !pair.ShareADate || pair.Gap >= pair.TravelMinutes,
            Sentence = (first, second, _) => $"{first} with the same attendees as {second}",
            DependsOnRooms = true,
        };

    public static PairKind WorkDay { get; } =
        new(
            "work_day",
            "They make too long a day",
            "Two events on one day both fall within so many minutes.",
            ProblemTypes.Courses,
            RuleParameter.Minutes("The most time from the first start to the last end.")
        )
        {
            Holds = pair => !pair.ShareADate || pair.Span <= pair.Parameters[0],
            Sentence = (first, second, values) => $"{first} and {second} within {values[0]} minutes",
        };

    public static PairKind SameStartTime { get; } =
        new(
            "same_start_time",
            "They do not start at one time of day",
            "Two events start at one time of day, whatever their days.",
            ProblemTypes.Courses
        )
        {
            Holds = pair => pair.First.Start == pair.Second.Start,
            Sentence = (first, second, _) => $"{first} starting at the same time of day as {second}",
        };

    public static PairKind SameHours { get; } =
        new(
            "same_hours",
            "Neither's hours lie within the other's",
            "One event's hours lie within another's, whatever their days.",
            ProblemTypes.Courses
        )
        {
            Holds = pair => pair.Span == Math.Max(pair.First.Minutes, pair.Second.Minutes),
            Sentence = (first, second, _) => $"{first} in the same hours as {second}",
        };

    public static PairKind DifferentHours { get; } =
        new(
            "different_hours",
            "Their hours overlap",
            "Two events' hours do not overlap, whatever their days.",
            ProblemTypes.Courses
        )
        {
            Holds = pair => pair.Gap >= 0,
            Sentence = (first, second, _) => $"{first} in different hours from {second}",
        };

    public static PairKind DifferentWeekdays { get; } =
        new(
            "different_weekdays",
            "They have a weekday in common",
            "Two events have no weekday in common, whatever their weeks.",
            ProblemTypes.Courses
        )
        {
            Holds = pair => pair.First.DaysSharedWith(pair.Second) == 0,
            Sentence = (first, second, _) => $"{first} on different weekdays from {second}",
        };

    public static PairKind Precedes { get; } =
        new(
            "precedes",
            "The first does not meet first in the term",
            "One event's first meeting of the term ends before another's starts.",
            ProblemTypes.Courses
        )
        {
            Holds = pair =>
                pair.First.Weeks.First == pair.Second.Weeks.First
                    ? pair.First.Extent.EndsBefore(pair.Second.Extent)
                    : pair.First.Weeks.First < pair.Second.Weeks.First,
            Sentence = (first, second, _) => $"{first} first meeting before {second} does",
            ComparesWeeks = true,
            IsOrdered = true,
        };

    public static PairKind BeforeIfSameDay { get; } =
        new(
            "before_if_same_day",
            "They are held on one day, in the wrong order",
            "If two events are on one day, one ends before the other starts.",
            ProblemTypes.Courses
        )
        {
            Holds = pair => !pair.ShareADate || pair.First.EndMinute <= pair.Second.StartMinute,
            Sentence = (first, second, _) => $"{first} before {second} if on one day",
            IsOrdered = true,
        };

    public static PairKind MinGapAfter { get; } =
        new(
            "min_gap_after",
            "The second starts too soon after the first",
            "One event does not start within so many minutes after another ends. It may come before it.",
            ProblemTypes.Courses,
            RuleParameter.Minutes("The least time from the end of the first to the start of the second.")
        )
        {
            Holds = pair =>
                !pair.ShareADate || pair.Second.StartMinute < pair.First.EndMinute || pair.Gap >= pair.Parameters[0],
            Sentence = (first, second, values) => $"{second} not within {values[0]} minutes after {first}",
            IsOrdered = true,
        };

    public static PairKind MinTermDaysApart { get; } =
        new(
            "min_term_days_apart",
            "Their first meetings are too few days apart",
            "Two events' first meetings of the term are at least so many days apart.",
            ProblemTypes.Courses,
            TermDays("The fewest days."),
            WeekLength()
        )
        {
            Holds = pair => pair.TermDaysApart(weekLength: pair.Parameters[1]) >= pair.Parameters[0],
            Sentence = (first, second, values) =>
                $"{first} first meeting at least {Phrases.Count(values[0], "day")} from {second}",
            ComparesWeeks = true,
        };

    public static PairKind MaxTermDaysApart { get; } =
        new(
            "max_term_days_apart",
            "Their first meetings are too many days apart",
            "Two events' first meetings of the term are at most so many days apart.",
            ProblemTypes.Courses,
            TermDays("The most days."),
            WeekLength()
        )
        {
            Holds = pair => pair.TermDaysApart(weekLength: pair.Parameters[1]) <= pair.Parameters[0],
            Sentence = (first, second, values) =>
                $"{first} first meeting at most {Phrases.Count(values[0], "day")} from {second}",
            ComparesWeeks = true,
        };

    public static ImmutableArray<PairKind> All { get; } =
    [
        Before,
        SameTime,
        DifferentTime,
        DifferentDay,
        SameStart,
        SameDay,
        SameRoom,
        DifferentRoom,
        ImmediatelyBefore,
        MinGap,
        MinDaysApart,
        MinDatesApart,
        SameWeeks,
        DifferentWeeks,
        Overlap,
        SameAttendees,
        WorkDay,
        SameStartTime,
        SameHours,
        DifferentHours,
        DifferentWeekdays,
        Precedes,
        BeforeIfSameDay,
        MinGapAfter,
        MinTermDaysApart,
        MaxTermDaysApart,
        BeforeAcrossBreak,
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

    private static RuleParameter TermDays(string meaning) => new("count", Least: 0, Most: Limits.Periods, Default: null, meaning);

    private static RuleParameter WeekLength() =>
        new("week_length", Least: 1, Most: 7, Default: 7, "How many days a week counts for: 5 passes over weekends.");
}
