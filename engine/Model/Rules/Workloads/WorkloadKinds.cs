using Timetabling.Model.Definitions;
using static Timetabling.Model.Phrases;
using static Timetabling.Model.Rules.Workloads.WeekLimit;

namespace Timetabling.Model.Rules.Workloads;

/// <summary>The definitions of the rules on someone's days.</summary>
internal static class WorkloadKinds
{
    private static readonly RuleParameter Within = new(
        "days",
        Least: TheTerm,
        Most: Limits.DaysInAWeek,
        Default: 1,
        "The length of the run of days that is counted: 1 for each day, 7 for each week, or 0 for the whole term."
    );

    private static readonly RuleParameter From = RuleParameter.TimeOfDay("start", "The start of the hours that count.");
    private static readonly RuleParameter Until = RuleParameter.TimeOfDay("end", "Their end.");

    public static WorkloadKind MaxPerDay { get; } =
        new(
            "max_per_day",
            "Someone has too much in a day",
            "Someone's events take at most so many minutes of a day.",
            RuleParameter.Minutes("The most time in a day.")
        )
        {
            OfADay = (day, values) => Hours(day.Minutes - values[0]),
            Sentence = values => $"at most {values[0]} minutes a day",
        };

    public static WorkloadKind MinPerDay { get; } =
        new(
            "min_per_day",
            "Someone comes in for too little",
            "On a day that has any, someone's events take at least so many minutes.",
            RuleParameter.Minutes("The least time in a day.")
        )
        {
            OfADay = (day, values) => Hours(values[0] - day.Minutes),
            CanBeBrokenByRemoval = true,
            Sentence = values => $"at least {values[0]} minutes on a day that has any",
        };

    public static WorkloadKind MaxDays { get; } =
        new(
            "max_days",
            "Someone has events on too many days",
            "Someone has events on at most so many days of a week, or between some hours on so many.",
            Tally("The most days."),
            From with { Default = 0 },
            Until with { Default = Limits.MinutesInADay },
            Within with { Default = Limits.DaysInAWeek }
        )
        {
            OfADay = (day, values) => day.IsBusyBetween(values[1], values[2]) ? 1 : 0,
            OfAWeek = values => new WeekLimit(Least: 0, Most: values[0], Days: values[3]),
            Sentence = values => $"at most {Count(values[0], "day")} {Each(values[3])}{Between(values[1], values[2])}",
        };

    public static WorkloadKind MinDays { get; } =
        new(
            "min_days",
            "Someone has events on too few days",
            "In a week that has any, someone has events on at least so many days, or between some hours on so many.",
            Tally("The fewest days."),
            From with { Default = 0 },
            Until with { Default = Limits.MinutesInADay },
            Within with { Default = Limits.DaysInAWeek }
        )
        {
            OfADay = MaxDays.OfADay,
            OfAWeek = values => new WeekLimit(Least: values[0], Most: Limits.Periods, Days: values[3]),
            CanBeBrokenByRemoval = true,
            Sentence = values => $"at least {Count(values[0], "day")} {Each(values[3])}{Between(values[1], values[2])}",
        };

    public static WorkloadKind MaxInARow { get; } =
        new(
            "max_in_a_row",
            "Someone goes on for too long without a free period",
            "Someone's events run on from each other for at most so many minutes.",
            RuleParameter.Minutes("The most time without a free period or a break.")
        )
        {
            OfADay = (day, values) => day.Runs().Sum(run => Hours(run.End - run.Start - values[0])),
            Sentence = values => $"at most {values[0]} minutes in a row",
        };

    public static WorkloadKind MaxSpan { get; } =
        new(
            "max_span",
            "Someone's day is too long",
            "Someone's events of a day all fall within so many minutes.",
            RuleParameter.Minutes("The most time from the first start to the last end.")
        )
        {
            OfADay = (day, values) => Hours(day.Span - values[0]),
            Sentence = values => $"at most {values[0]} minutes from a day's start to its end",
        };

    public static WorkloadKind MaxGap { get; } =
        new(
            "max_gap",
            "Someone waits too long between events",
            "Someone waits at most so many minutes between two events of a day. A changeover is no wait.",
            RuleParameter.Minutes("The longest wait.")
        )
        {
            OfADay = (day, values) => day.Waits.Sum(wait => Hours(wait - values[0])),
            CanBeBrokenByRemoval = true,
            Sentence = values => $"no wait of over {values[0]} minutes",
        };

    public static WorkloadKind MaxGaps { get; } =
        new(
            "max_gaps",
            "Someone has too many free periods between events",
            "Someone has at most so many free periods between events. Those in which they are unavailable do not count.",
            Tally("The most free periods."),
            Within
        )
        {
            OfADay = (day, _) => day.FreeSlots,
            PassesOverClosedSlots = true,
            OfAWeek = values => new WeekLimit(Least: 0, Most: values[0], Days: values[1]),
            CanBeBrokenByRemoval = true,
            Sentence = values => $"at most {Count(values[0], "free period")} between events {Each(values[1])}",
        };

    public static WorkloadKind Break { get; } =
        new(
            "break",
            "Someone has no break",
            "Each day, someone is free for so many minutes on end, somewhere between some hours.",
            RuleParameter.Minutes("The length of the break."),
            From,
            Until
        )
        {
            OfADay = (day, values) => day.LongestFreeBetween(values[1], values[2]) < values[0] ? 1 : 0,
            Sentence = values => $"a break of {values[0]} minutes{Between(values[1], values[2])}",
        };

    public static WorkloadKind MaxBuildingChanges { get; } =
        new(
            "max_building_changes",
            "Someone changes building too often",
            "Someone goes from one building to another at most so many times.",
            Tally("The most changes."),
            Within
        )
        {
            OfADay = (day, _) => day.Changes(stint => stint.Building).Count(),
            OfAWeek = MaxGaps.OfAWeek,
            DependsOnRooms = true,
            Sentence = values => $"at most {Count(values[0], "change")} of building {Each(values[1])}",
        };

    public static WorkloadKind MaxRoomChanges { get; } =
        new(
            "max_room_changes",
            "Someone changes room too often",
            "Someone goes from one room to another at most so many times.",
            Tally("The most changes."),
            Within
        )
        {
            OfADay = (day, _) => day.Changes(stint => stint.Room).Count(),
            OfAWeek = MaxGaps.OfAWeek,
            DependsOnRooms = true,
            Sentence = values => $"at most {Count(values[0], "change")} of room {Each(values[1])}",
        };

    public static WorkloadKind MinGapBetweenBuildings { get; } =
        new(
            "min_gap_between_buildings",
            "Someone has too little time to change building",
            "Someone has at least so many minutes to go from one building to another.",
            RuleParameter.Minutes("The least time for a change.")
        )
        {
            OfADay = (day, values) => day.Changes(stint => stint.Building).Count(minutes => minutes < values[0]),
            DependsOnRooms = true,
            Sentence = values => $"at least {values[0]} minutes to change building",
        };

    public static WorkloadKind MinGapBetweenRooms { get; } =
        new(
            "min_gap_between_rooms",
            "Someone has too little time to change room",
            "Someone has at least so many minutes to go from one room to another.",
            RuleParameter.Minutes("The least time for a change.")
        )
        {
            OfADay = (day, values) => day.Changes(stint => stint.Room).Count(minutes => minutes < values[0]),
            DependsOnRooms = true,
            Sentence = values => $"at least {values[0]} minutes to change room",
        };

    public static WorkloadKind MaxRooms { get; } =
        new(
            "max_rooms",
            "Someone has too many different rooms",
            "Someone's events use at most so many rooms.",
            Tally("The most rooms.")
        )
        {
            OfADay = (day, _) => day.Stints.Count,
            OfTheTerm = days => days.SelectMany(day => day.Stints).Select(stint => stint.Room).Except([""]).Count(),
            OfAWeek = values => new WeekLimit(Least: 0, Most: values[0], TheTerm),
            DependsOnRooms = true,
            Sentence = values => $"at most {Count(values[0], "room")}",
        };

    public static WorkloadKind MaxEventsPerDay { get; } =
        new(
            "max_events_per_day",
            "Someone has too many events in a day",
            "Someone has at most so many events in a day.",
            Tally("The most events.")
        )
        {
            OfADay = (day, values) => Math.Max(0, day.Stints.Count - values[0]),
            Sentence = values => $"at most {Count(values[0], "event")} a day",
        };

    public static WorkloadKind StartEarly { get; } =
        new(
            "start_early",
            "Someone's day starts late",
            "Someone's days start in the first period that is open to them, but for so many that start in the second.",
            Tally("The most days that start in the second period.") with { Default = 0 },
            Within with { Default = Limits.DaysInAWeek }
        )
        {
            OfADay = (day, values) => LateStart(day.FreeSlotsBefore, values[0]),
            OfAWeek = MaxGaps.OfAWeek,
            PassesOverClosedSlots = true,
            CanBeBrokenByRemoval = true,
            Sentence = values => $"at most {Count(values[0], "start")} in the second period {Each(values[1])}, and none later",
        };

    public static WorkloadKind MaxPeriods { get; } =
        new(
            "max_periods",
            "Someone is busy in too many of some periods",
            "Someone is busy in at most so many of some periods.",
            Tally("The most periods."),
            Within with { Default = Limits.DaysInAWeek }
        )
        {
            OfADay = (day, _) => day.BusyMarkedSlots,
            OfAWeek = MaxGaps.OfAWeek,
            CountsPeriods = true,
            Sentence = values => $"at most {values[0]} of some periods {Each(values[1])}",
        };

    public static WorkloadKind MinPeriods { get; } =
        new(
            "min_periods",
            "Someone is busy in too few of some periods",
            "In a week that has any events, someone is busy in at least so many of some periods.",
            Tally("The fewest periods."),
            Within with { Default = Limits.DaysInAWeek }
        )
        {
            OfADay = MaxPeriods.OfADay,
            OfAWeek = values => new WeekLimit(Least: values[0], Most: Limits.CourseTimes, Days: values[1]),
            CountsPeriods = true,
            CanBeBrokenByRemoval = true,
            Sentence = values => $"at least {values[0]} of some periods {Each(values[1])}",
        };

    public static ImmutableArray<WorkloadKind> All { get; } =
    [
        MaxPerDay,
        MinPerDay,
        MaxDays,
        MinDays,
        MaxInARow,
        MaxSpan,
        MaxGap,
        MaxGaps,
        Break,
        MaxBuildingChanges,
        MaxRoomChanges,
        MinGapBetweenBuildings,
        MinGapBetweenRooms,
        MaxRooms,
        MaxEventsPerDay,
        StartEarly,
        MaxPeriods,
        MinPeriods,
    ];

    /// <summary>A start after the second period uses up all the late starts that are allowed, and more.</summary>
    public static int LateStart(int freeSlots, int allowed) => freeSlots < 2 ? freeSlots : allowed + freeSlots - 1;

    /// <summary>An excess of time is counted in hours, rounded up.</summary>
    public static int Hours(int minutesOver) => minutesOver <= 0 ? 0 : (minutesOver + 59) / 60;

    private static RuleParameter Tally(string meaning) => new("count", Least: 0, Most: Limits.Periods, Default: null, meaning);

    private static string Between(int start, int end) =>
        (start, end) == (0, Limits.MinutesInADay) ? "" : $" between {NameTime(start)} and {NameTime(end)}";

    private static string Each(int days) =>
        days switch
        {
            TheTerm => "in the term",
            1 => "a day",
            Limits.DaysInAWeek => "a week",
            _ => $"in any {days} days",
        };
}
