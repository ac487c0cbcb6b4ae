using Timetabling.V1;

namespace Timetabling.Portal;

/// <summary>
/// All that the portal's pages say or offer differently for exams and for courses. Most pages have only an instance's kind,
/// not its problem.
/// </summary>
/// <param name="EventNoun">What one event is called in a sentence.</param>
/// <param name="EventsHeading">What the count of them is headed.</param>
/// <param name="RepeatsWeekly">Whether forms must ask for a term, since its periods have no dates.</param>
internal sealed record KindTraits(string EventNoun, string EventsHeading, bool HasTeachers, bool RepeatsWeekly)
{
    private static readonly KindTraits Exams = new("exam", "Exams", HasTeachers: false, RepeatsWeekly: false);
    private static readonly KindTraits Courses = new("event", "Weekly events", HasTeachers: true, RepeatsWeekly: true);

    public static KindTraits Of(ProblemKind kind) => kind == ProblemKind.Exams ? Exams : Courses;
}
