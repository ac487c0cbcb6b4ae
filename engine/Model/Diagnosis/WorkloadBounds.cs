using System.Numerics;
using Timetabling.Model.Rules.Workloads;
using static Timetabling.Model.Phrases;
using static Timetabling.Model.Rules.Workloads.WorkloadKinds;

namespace Timetabling.Model.Diagnosis;

/// <summary>Counts one owner's events against their hard rules.</summary>
/// <param name="sure">The events that they have whatever is chosen.</param>
/// <param name="possible">All that they could have.</param>
internal sealed class WorkloadBounds(
    Problem problem,
    Owner owner,
    List<WorkloadRule> rules,
    List<EventDemand> sure,
    List<EventDemand> possible
)
{
    private const string Remedy = "Relax a limit, give it a weight, or change their events.";

    public required int WeeksInTerm { get; init; }

    /// <summary>
    /// The minutes of the week's longest day; null if the owner's events may overlap, so that it bounds nothing.
    /// </summary>
    public required int? LongestDay { get; init; }

    private string Name => owner.Name(problem, rules[0].Events);

    /// <summary>The first proof that no timetable places all their events and keeps their rules; null if there is none.</summary>
    public Finding? Finding() => sure.Count == 0 ? null : TooLongAlone() ?? TooMuch() ?? Contradiction() ?? TooLittle();

    private static int OpenDays(List<EventDemand> events) =>
        int.PopCount(events.Aggregate(0, (days, one) => days | one.OpenDays));

    private static string Say(params IEnumerable<WorkloadRule?> some)
    {
        var stated = some.OfType<WorkloadRule>().ToList();
        return List(stated.Select(rule => rule.WorkloadKind.Sentence(rule.Parameters))) + Cite(stated);
    }

    /// <summary>A rule on days counts here only if it is about the whole day, and a week or the term.</summary>
    private WorkloadRule? Lowest(WorkloadKind kind) =>
        rules
            .Where(rule => rule.Kind == kind && (kind != MaxDays || rule.Parameters is [_, 0, Limits.MinutesInADay, 0 or 7]))
            .MinBy(rule => rule.Parameters[0]);

    /// <summary>A rule on days counts here only if it is about a week.</summary>
    private WorkloadRule? Highest(WorkloadKind kind) =>
        rules
            .Where(rule => rule.Kind == kind && (kind != MinDays || rule.Parameters[^1] == Limits.DaysInAWeek))
            .MaxBy(rule => rule.Parameters[0]);

    private Finding? TooLongAlone() =>
        TooLongFor(MaxPerDay, one => one.LeastInADay)
        ?? TooLongFor(MaxInARow, one => one.ShortestSpan)
        ?? TooLongFor(MaxSpan, one => one.ShortestSpan)
        ?? TooLongFor(MaxDays, one => one.FewestDays);

    private Finding? TooLongFor(WorkloadKind kind, Func<EventDemand, int> measure)
    {
        var rule = Lowest(kind);
        ImmutableArray<int> events = [.. sure.Where(one => measure(one) > rule?.Parameters[0]).Select(one => one.Event)];
        return events.IsEmpty
            ? null
            : new Finding(
                "impossible_load",
                $"Even alone, the {problem.NameEvents(events)} would break {rule!.Describe(problem, owner)}.",
                Remedy,
                events,
                events.Length
            );
    }

    private Finding? TooMuch()
    {
        var perDay = Lowest(MaxPerDay);
        var span = LongestDay is null ? null : Lowest(MaxSpan);
        var days = Lowest(MaxDays);
        int?[] boundsOnADay = [perDay?.Parameters[0], span?.Parameters[0], LongestDay];
        if ((perDay ?? span ?? days) is null || boundsOnADay.Min() is not { } inADay)
        {
            return null;
        }

        var week = Enumerable
            .Range(1, WeeksInTerm)
            .Select(number => sure.FindAll(one => one.SureWeeks.Contains(number)))
            .MaxBy(events => events.Sum(one => (long)one.LeastMinutes))!;
        if (week.Count == 0)
        {
            return null;
        }

        // Four hours hold only four periods of 50 minutes.
        var step = week.Aggregate(0, (common, one) => (int)BigInteger.GreatestCommonDivisor(common, one.Step));
        var room = (long)(inADay / step * step) * Math.Min(OpenDays(week), days?.Parameters[0] ?? int.MaxValue);
        var load = week.Sum(one => (long)one.LeastMinutes);
        var leftOut = 0;
        var kept = load;
        foreach (var longest in week.OrderByDescending(one => one.LeastMinutes).TakeWhile(_ => kept > room))
        {
            kept -= longest.LeastMinutes;
            leftOut++;
        }

        return leftOut == 0
            ? null
            : new Finding(
                "impossible_load",
                $"The events of {Name} take {load:N0} minutes a week, but with {Say(perDay, span, days)} there is room for "
                    + $"only {room:N0}.",
                Remedy,
                [.. week.Select(one => one.Event)],
                leftOut
            );
    }

    private Finding? Contradiction()
    {
        Finding? Between(WorkloadRule? least, WorkloadRule? most) =>
            least?.Parameters[0] > most?.Parameters[0]
                ? Unkeepable("contradictory_rules", $"The limits for {Name} contradict each other: {Say(least, most)}.")
                : null;

        return Between(Highest(MinPerDay), Lowest(MaxPerDay))
            ?? Between(Highest(MinPerDay), LongestDay is null ? null : Lowest(MaxSpan))
            ?? Between(Highest(MinDays), Lowest(MaxDays));
    }

    private Finding? TooLittle()
    {
        var days = Highest(MinDays);
        var perDay = Highest(MinPerDay);
        var mostDays = Math.Min(OpenDays(possible), possible.Sum(one => one.MostDays));
        if (days?.Parameters[0] > mostDays)
        {
            return Unkeepable(
                "impossible_load",
                $"The events of {Name} can fill only {Count(mostDays, "day")}, too few for {Say(days)}."
            );
        }

        var most = possible.Sum(one => (long)one.MostMinutes);
        return most < perDay?.Parameters[0] * Math.Max(1, days?.Parameters[0] ?? 0)
            ? Unkeepable(
                "impossible_load",
                $"The events of {Name} take at most {most:N0} minutes a week, too few for {Say(perDay, days)}."
            )
            : null;
    }

    private Finding Unkeepable(string kind, string message) =>
        new(kind, message, Remedy, [.. sure.Select(one => one.Event)], LeftOut: 0) { BreaksARule = true };
}
