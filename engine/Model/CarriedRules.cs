using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;

namespace Timetabling.Model;

/// <summary>
/// Takes rules from one version of a problem to another, by ids and times, as <see cref="CarryOver"/> does a timetable.
/// </summary>
internal sealed class CarriedRules(Problem before, Problem after)
{
    private readonly int?[] successors = CarryOver.Periods(before, after);
    private readonly Dictionary<SubjectType, Dictionary<string, int>> positionsAfter = [];

    /// <summary>The periods with hours, days or weeks that no period had before.</summary>
    private List<int> NewPeriods => field ??= FindNewPeriods();

    /// <summary>The rule without what is gone, or null if that leaves it nothing to say.</summary>
    public ProblemRule? Carry(ProblemRule rule)
    {
        var terms = rule.Terms;
        foreach (var subject in rule.Kind.Subjects)
        {
            var named = terms[subject.Type];
            ImmutableArray<int> kept = [.. named.SelectMany(one => Successors(subject.Type, one)).Distinct()];

            // An empty list may mean everyone, so a rule whose list has all gone must go too.
            if (kept.Length < subject.Least || (kept.IsEmpty && !named.IsEmpty))
            {
                return null;
            }

            terms = terms.With(subject.Type, kept);
        }

        return rule.Kind.Make(terms) with { Weight = rule.Weight, Source = rule.Source };
    }

    private IEnumerable<int> Successors(SubjectType type, int old)
    {
        if (type is SubjectType.ChosenPeriod or SubjectType.ClosedPeriod)
        {
            IEnumerable<int> same = successors[old] is { } successor ? [successor] : [];
            return type == SubjectType.ClosedPeriod ? same.Concat(AlsoClosed(old)) : same;
        }

        if (!positionsAfter.TryGetValue(type, out var positions))
        {
            positions = CarryOver.Positions(Enumerable.Range(0, after.CountOf(type)).Select(one => after.IdOf(type, one)));
            positionsAfter[type] = positions;
        }

        return positions.TryGetValue(before.IdOf(type, old), out var position) ? [position] : [];
    }

    /// <summary>
    /// A time stays closed whatever periods are made of it. A week's rule already lists each old period that its hours touch, so
    /// only new ones are added. An exam's rule is about one period, and passes to others only when that is gone.
    /// </summary>
    private IEnumerable<int> AlsoClosed(int old)
    {
        var closed = before.Periods[old];
        bool Overlaps(Period period) =>
            period.Weeks.Meets(closed.Weeks)
            && CarryOver.MeetingsOf(after, period).Any(meeting => CarryOver.MeetingsOf(before, closed).Any(meeting.Overlaps));

        var candidates =
            after.RepeatsWeekly ? NewPeriods
            : successors[old] is null ? Enumerable.Range(0, after.Periods.Length)
            : [];
        return candidates.Where(period => Overlaps(after.Periods[period]));
    }

    private List<int> FindNewPeriods()
    {
        static (object Key, int Minutes, string Pattern) Described(Problem problem, Period period) =>
            (CarryOver.KeyOf(problem, period), period.Minutes, period.Pattern);

        var known = before.Periods.Select(period => Described(before, period)).ToHashSet();
        var periods = Enumerable.Range(0, after.Periods.Length);
        return [.. periods.Where(period => !known.Contains(Described(after, after.Periods[period])))];
    }
}
