namespace Timetabling.Model.Sections;

/// <summary>Takes a timetable's sectioning from one version of a problem to another: see <see cref="CarryOver"/>.</summary>
internal static class CarriedSections
{
    /// <summary>
    /// Students and sections are matched by id. Someone keeps their sections of a course only if those are still a whole way
    /// through it.
    /// </summary>
    public static ImmutableArray<Sectioning> Of(Timetable timetable, Problem before, Problem after)
    {
        if (timetable.Sectioning.IsEmpty || after is not CourseProblem week)
        {
            return [];
        }

        var students = CarryOver.Positions(after.Students);
        var events = CarryOver.Positions(after.Events.Select(held => held.Id));
        ImmutableArray<int> Matched(ImmutableArray<int> sections) =>
            [.. sections.Select(e => events.GetValueOrDefault(before.Events[e].Id, -1)).Where(e => e >= 0).Distinct()];

        var matched =
            from parts in timetable.Sectioning.GroupBy(part => part.Student)
            where students.ContainsKey(before.Students[parts.Key])
            let student = students[before.Students[parts.Key]]
            from part in Fitted([.. parts], before.HeadCount(parts.Key), after.HeadCount(student))
            select new Sectioning(student, part.People, Matched(part.Sections));
        return [.. WholeWays(week, Timetable.Empty(after) with { Sectioning = [.. matched] })];
    }

    /// <summary>People who have joined a group are in its last part, and those who have left came from the last parts.</summary>
    private static IEnumerable<Sectioning> Fitted(List<Sectioning> parts, int sizeBefore, int size)
    {
        parts[^1] = parts[^1] with { People = parts[^1].People + Math.Max(0, size - sizeBefore) };
        var left = size;
        foreach (var part in parts.TakeWhile(_ => left > 0))
        {
            yield return part with { People = Math.Min(part.People, left) };
            left -= part.People;
        }
    }

    /// <summary>Parts of a group that are left with the same sections become one.</summary>
    private static IEnumerable<Sectioning> WholeWays(CourseProblem problem, Timetable matched)
    {
        var sectionsOf = CourseSections.Of(problem).ToDictionary(sections => sections.Course);
        var kept = Enrolments
            .Of(problem, matched)
            .Where(one => one.IsWanted ? one.IsComplete(sectionsOf[one.Course]) : one.Given.TrueForAll(one.Fixed.Contains))
            .GroupBy<Enrolment, Sectioning>(one => one.Part, ReferenceEqualityComparer.Instance)
            .Select(part => part.Key with { Sections = [.. part.SelectMany(one => one.Given).Order()] });
        return kept.GroupBy(part => part with { People = 0 })
            .Select(alike => alike.Key with { People = alike.Sum(part => part.People) });
    }
}
