using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>A student with more exams than a hard limit on their load leaves room for in the whole session.</summary>
internal static class ImpossibleLoad
{
    public static IEnumerable<Finding> Find(Survey survey)
    {
        var problem = survey.Problem;
        var byStudent = new Lazy<int[][]>(problem.EventsByStudent);
        return from limit in problem.Rules.OfType<LoadLimit>()
               where limit.IsHard
               let most = MostExams(problem, limit)
               from student in limit.Students.IsEmpty ? Enumerable.Range(0, problem.Students.Length) : limit.Students
               where byStudent.Value[student].Length > most
               let exams = survey.Sittings.OneOfEach(byStudent.Value[student]).ToImmutableArray()
               where exams.Length > most
               group (student, exams) by (limit, most, string.Join(',', exams)) into alike
               let students = alike.Select(own => own.student).ToImmutableArray()
               let exams = alike.First().exams
               let limit = alike.Key.limit
               select new Finding(
                   "impossible_load",
                   $"The {problem.NameEvents(exams)} are all taken by {problem.NameStudents(students)}, but at most {limit.Most} in any "
                       + $"{Count(limit.Days, "day")}{Sources.Of([limit])} leaves room for only {alike.Key.most}.",
                   "Add days, raise the limit, or give the rule a weight.",
                   exams,
                   exams.Length - alike.Key.most
               )
               {
                   Students = students,
               };
    }

    /// <summary>Sitting each exam as early as the limit allows fits in the most.</summary>
    private static int MostExams(Problem problem, LoadLimit limit)
    {
        var sat = new List<int>();
        foreach (var day in Enumerable.Range(0, problem.Periods.Length).GroupBy(p => problem.Periods[p].Day))
        {
            var allowed = limit.Most - sat.Count(earlier => day.Key - earlier < limit.Days);
            sat.AddRange(Enumerable.Repeat(day.Key, Math.Min(allowed, problem.InSuccession(day).Count)));
        }

        return sat.Count;
    }
}
