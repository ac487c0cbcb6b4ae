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
            return successors[old] is { } successor ? [successor]
                : type == SubjectType.ClosedPeriod ? Overlapping(old)
                : [];
        }

        if (!positionsAfter.TryGetValue(type, out var positions))
        {
            positions = CarryOver.Positions(Enumerable.Range(0, after.CountOf(type)).Select(one => after.IdOf(type, one)));
            positionsAfter[type] = positions;
        }

        return positions.TryGetValue(before.IdOf(type, old), out var position) ? [position] : [];
    }

    /// <summary>A time stays closed though its period is gone: those that now overlap it are closed instead.</summary>
    private IEnumerable<int> Overlapping(int old) =>
        Enumerable
            .Range(0, after.Periods.Length)
            .Where(period => CarryOver.TimeOf(after, period).Overlaps(CarryOver.TimeOf(before, old)));
}
