using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>Broken once for each exam that takes a student past the limit in the days that end with it.</summary>
internal static class Overload
{
    private static readonly Rule Rule = new("student_load", "A student has too many exams in too few days");

    public static Check Apply(ExamProblem problem, Timetable timetable)
    {
        var (sittings, exams) = (new Sittings(problem), new Lazy<int[][]>(problem.EventsByStudent));
        int DayOf(int e) => problem.Periods[timetable[e]!.Period].Day;

        return Check.Stated<LoadLimit>(Rule, problem.Rules, limit =>
            from student in limit.Students.IsEmpty ? Enumerable.Range(0, problem.Students.Length) : limit.Students
            let sat = sittings.OneOfEach(exams.Value[student]).Where(e => timetable[e] is not null).OrderBy(DayOf).ToArray()
            from last in Enumerable.Range(0, sat.Length).Skip(limit.Most)
            where DayOf(sat[last]) - DayOf(sat[last - limit.Most]) < limit.Days
            select Violation.Of(Rule, [.. sat[(last - limit.Most)..(last + 1)]]) with
            {
                Student = student,
            }
        );
    }
}
