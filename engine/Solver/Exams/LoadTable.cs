using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;

namespace Timetabling.Solver.Exams;

/// <summary>One limit on students' loads, in terms of the days that have periods and the students who could break it.</summary>
internal sealed class LoadTable
{
    public LoadTable(LoadLimit limit, Survey survey)
    {
        var problem = survey.Problem;
        Limit = limit;
        var dates = problem.Periods.Select(period => period.Day).Distinct().ToList();
        DayOf = [.. problem.Periods.Select(period => dates.IndexOf(period.Day))];
        WindowStart = [.. dates.Select(last => dates.FindIndex(first => last - first < limit.Days))];

        var byStudent = problem.EventsByStudent();
        ExamsOf =
        [
            .. (limit.Students.IsEmpty ? byStudent : limit.Students.Select(student => byStudent[student]))
                .Where(exams => exams.Length > limit.Most)
                .Select(exams => survey.Sittings.OneOfEach(exams).ToArray()),
        ];
        var byExam = ExamsOf.SelectMany((exams, student) => exams.Select(e => (e, student))).ToLookup(x => x.e, x => x.student);
        StudentsOf = [.. problem.Events.Select((_, e) => byExam[e].ToArray())];
    }

    public LoadLimit Limit { get; }

    public int[] DayOf { get; }

    /// <summary>For each day, the first day of the limit's run of days that ends with it.</summary>
    public int[] WindowStart { get; }

    /// <summary>For each student who could break the limit, the exams that count towards it.</summary>
    public int[][] ExamsOf { get; }

    /// <summary>For each exam, those students, by their place in <see cref="ExamsOf"/>.</summary>
    public int[][] StudentsOf { get; }
}
