namespace Timetabling.Model;

/// <summary>An arrangement as users state it: for one exam, or for all of a student's.</summary>
/// <param name="Exam">Null for all of them.</param>
internal sealed record StatedArrangement(int? Exam, Arrangement Arrangement)
{
    /// <summary>
    /// The exams with their candidates' arrangements. What is stated for one exam replaces the same thing stated for all. Of two
    /// statements with the same scope, the candidate gets the more generous.
    /// </summary>
    public static ImmutableArray<Exam> GivenTo(ImmutableArray<Exam> exams, IEnumerable<StatedArrangement> stated)
    {
        var byScope = stated
            .GroupBy(one => (one.Arrangement.Student, one.Exam), one => one.Arrangement)
            .ToDictionary(alike => alike.Key, alike => alike.Aggregate(MostGenerous));
        var students = byScope.Keys.Select(scope => scope.Student).ToHashSet();
        IEnumerable<Arrangement> Of(Exam exam, int e) =>
            from student in exam.Students
            where students.Contains(student)
            let granted = Overridden(byScope.GetValueOrDefault((student, null)), byScope.GetValueOrDefault((student, e)))
            where granted is not null && (!granted.Extra.IsNone || granted.RoomNeed != "")
            select granted;

        return students.Count == 0 ? exams : [.. exams.Select((exam, e) => exam with { Arrangements = [.. Of(exam, e)] })];
    }

    /// <summary>A session's arrangements, with one for each student who has the same in all their exams.</summary>
    public static IEnumerable<StatedArrangement> In(ExamProblem problem)
    {
        var all = problem.Exams.SelectMany((exam, e) => exam.Arrangements.Select(own => new StatedArrangement(e, own))).ToList();
        var examsOf = all.Count == 0 ? [] : problem.EventsByStudent();
        foreach (var own in all.GroupBy(one => one.Arrangement.Student).OrderBy(own => own.Key))
        {
            var isAlwaysTheSame =
                own.Count() == examsOf[own.Key].Length
                && own.DistinctBy(one => (one.Arrangement.Extra, one.Arrangement.RoomNeed)).Count() == 1;
            foreach (var one in isAlwaysTheSame ? [own.First() with { Exam = null }] : own.AsEnumerable())
            {
                yield return one;
            }
        }
    }

    private static Arrangement MostGenerous(Arrangement one, Arrangement other) =>
        one with
        {
            Extra = new(Math.Max(one.Extra.Hundredths, other.Extra.Hundredths), Math.Max(one.Extra.Minutes, other.Extra.Minutes)),
            Separation = one.Separation > other.Separation ? one.Separation : other.Separation,
            Features = [.. one.Features.Union(other.Features)],
        };

    private static Arrangement? Overridden(Arrangement? general, Arrangement? special) =>
        general is null || special is null
            ? general ?? special
            : special with
            {
                Extra = special.Extra.IsNone ? general.Extra : special.Extra,
                Separation = special.Separation == Separation.None ? general.Separation : special.Separation,
                Features = special.Features.IsEmpty ? general.Features : special.Features,
            };
}
