using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using Timetabling.Model.Rules.Workloads;
using static Timetabling.Model.Rules.Workloads.WorkloadKinds;

namespace Timetabling.Formats.Fet;

/// <summary>
/// FET's constraints on the days of teachers and students. The name of each says whose days, then perhaps "ActivityTag", and then
/// which limit.
/// </summary>
internal static class PeopleConstraints
{
    private const int EachDay = 1;

    // One that begins another comes after it.
    private static readonly string[] Subjects = ["StudentsSet", "Students", "Teachers", "Teacher"];

    private static readonly Dictionary<string, Func<FetConstraint, (WorkloadKind Kind, int[] Parameters)>> ByName = new()
    {
        ["MaxHoursDaily"] = c => (MaxPerDay, [c.Minutes("Maximum_Hours_Daily")]),
        ["MinHoursDaily"] = c => (MinPerDay, [c.Minutes("Minimum_Hours_Daily")]),
        ["MaxHoursContinuously"] = c => (MaxInARow, [c.Minutes("Maximum_Hours_Continuously")]),
        ["MaxSpanPerDay"] = c => (MaxSpan, [c.Minutes("Max_Span")]),
        ["MaxDaysPerWeek"] = c => (MaxDays, WholeDays(c, c.Number("Max_Days_Per_Week"))),
        ["MinDaysPerWeek"] = c => (MinDays, WholeDays(c, c.Number("Minimum_Days_Per_Week"))),
        ["IntervalMaxDaysPerWeek"] = c => (MaxDays, [c.Number("Max_Days_Per_Week"), .. Interval(c), c.Week.AllDays]),
        ["MaxGapsPerDay"] = c => (MaxGaps, [c.Number("Max_Gaps"), EachDay]),
        ["MaxGapsPerWeek"] = c => (MaxGaps, [c.Number("Max_Gaps"), c.Week.AllDays]),
        ["EarlyMaxBeginningsAtSecondHour"] = c => (StartEarly, [c.Number("Max_Beginnings_At_Second_Hour"), c.Week.AllDays]),
        ["MaxBuildingChangesPerDay"] = c => (MaxBuildingChanges, [c.Number("Max_Building_Changes_Per_Day"), EachDay]),
        ["MaxBuildingChangesPerWeek"] = c => (MaxBuildingChanges, [c.Number("Max_Building_Changes_Per_Week"), c.Week.AllDays]),
        ["MinGapsBetweenBuildingChanges"] = c => (MinGapBetweenBuildings, [c.Minutes("Min_Gaps_Between_Building_Changes")]),
        ["MaxRoomChangesPerDay"] = c => (MaxRoomChanges, [c.Number("Max_Room_Changes_Per_Day"), EachDay]),
        ["MaxRoomChangesPerWeek"] = c => (MaxRoomChanges, [c.Number("Max_Room_Changes_Per_Week"), c.Week.AllDays]),
        ["MinGapsBetweenRoomChanges"] = c => (MinGapBetweenRooms, [c.Minutes("Min_Gaps_Between_Room_Changes")]),
    };

    /// <summary>Null for a constraint of another kind.</summary>
    public static IEnumerable<ProblemRule>? RulesOf(FetConstraint constraint)
    {
        var subject = Array.Find(Subjects, subject => constraint.Kind.StartsWith(subject, StringComparison.Ordinal));
        if (subject is null || !ByName.TryGetValue(constraint.Kind[subject.Length..].Replace("ActivityTag", ""), out var limitOf))
        {
            return null;
        }

        var file = constraint.File;
        var whose = subject switch
        {
            "Teacher" => new RuleTerms { Teachers = [constraint.Teacher] },
            "Teachers" => new RuleTerms { Teachers = [.. Enumerable.Range(0, file.Teachers.Count)] },
            "Students" => new RuleTerms { Students = [.. Enumerable.Range(0, file.Students.Count)] },
            _ => new RuleTerms { Students = constraint.StudentsOf(constraint.Element.Required("Students")) },
        };
        if (constraint.Tag is { } tag)
        {
            whose = whose with { Events = [.. file.Activities.Where(one => one.Tags.Contains(tag)).Select(one => one.Event)] };
        }

        var isVoid =
            (constraint.Tag is not null && whose.Events.IsEmpty) || whose is { Teachers.IsEmpty: true, Students.IsEmpty: true };
        return isVoid ? [] : LimitsOf(constraint, limitOf(constraint), whose).SelectMany(rule => Weighted(constraint, rule));
    }

    private static IEnumerable<WorkloadRule> LimitsOf(
        FetConstraint c,
        (WorkloadKind Kind, int[] Parameters) limit,
        RuleTerms whose
    )
    {
        WorkloadRule Rule(WorkloadKind kind, int[] parameters) =>
            new(kind, whose.Teachers, whose.Students, whose.Events, [.. parameters]);

        yield return Rule(limit.Kind, limit.Parameters);

        // Unless it says otherwise, a least day for students means that they come in every day.
        if (limit.Kind == MinPerDay && !c.Element.Flag("Allow_Empty_Days", usual: whose.Students.IsEmpty))
        {
            yield return Rule(MinDays, WholeDays(c, c.Week.Days));
        }
    }

    /// <summary>A weight here is paid for each person, and FET's for each set, so it is shared among a set's people.</summary>
    private static IEnumerable<ProblemRule> Weighted(FetConstraint c, WorkloadRule rule)
    {
        var sizes = c.File.Students.HeadCounts;
        return c.Weight is not { } weight || rule.Students.IsEmpty
            ? [c.Weighted(rule)]
            : from student in rule.Students
              group student by Math.Max(1, weight / sizes[student]) into alike
              select c.Hard(rule with { Students = [.. alike] }) with { Weight = alike.Key };
    }

    private static int[] WholeDays(FetConstraint c, int count) => [count, 0, Limits.MinutesInADay, c.Week.AllDays];

    /// <summary>With no last hour, it runs to the end of the day.</summary>
    private static int[] Interval(FetConstraint c)
    {
        var first = c.Week.HourOf(c.Element.Required("Interval_Start_Hour"));
        var end = c.Element.Filled("Interval_End_Hour") is { } hour ? c.Week.HourOf(hour) : c.Week.Hours;
        return end > first
            ? [c.Week.MinuteOf(first), c.Week.MinuteOf(end)]
            : throw c.Element.Error("the interval does not end after it starts. Correct it.");
    }
}
