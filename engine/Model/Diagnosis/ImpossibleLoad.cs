using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>A student with more exams than a hard limit on their load leaves room for in the whole session.</summary>
internal static class ImpossibleLoad
{
    public static IEnumerable<Finding> Find(Survey survey)
    {
        int[][]? byStudent = null;
        return survey
            .Problem.Rules.OfType<LoadLimit>()
            .Where(limit => limit.IsHard)
            .SelectMany(limit => Under(limit, survey, byStudent ??= survey.Problem.EventsByStudent()));
    }

    private static IEnumerable<Finding> Under(LoadLimit limit, Survey survey, int[][] byStudent)
    {
        var problem = survey.Problem;
        var most = MostExams(problem, limit);

        // For each list of exams that is too long, the students who sit it.
        var overloaded = new OrderedDictionary<int[], List<int>>(new SameNumbers());
        foreach (var student in limit.Students.IsEmpty ? Enumerable.Range(0, problem.Students.Length) : limit.Students)
        {
            if (byStudent[student].Length <= most)
            {
                continue;
            }

            var exams = survey.Sittings.OneOfEach(byStudent[student]).ToArray();
            if (exams.Length > most)
            {
                overloaded.TryAdd(exams, []);
                overloaded[exams].Add(student);
            }
        }

        foreach (var (exams, students) in overloaded)
        {
            yield return new Finding(
                "impossible_load",
                $"The {problem.NameEvents(exams)} are all taken by {problem.NameStudents(students)}, but at most "
                    + $"{limit.Most} in any {Count(limit.Days, "day")}{Cite([limit])} leaves room for only {most}.",
                "Add days, raise the limit, or give the rule a weight.",
                [.. exams],
                exams.Length - most
            )
            {
                Students = [.. students],
            };
        }
    }

    /// <summary>Sitting each exam as early as the limit allows fits in the most.</summary>
    private static int MostExams(Problem problem, LoadLimit limit)
    {
        var sat = new List<int>();
        foreach (var day in Enumerable.Range(0, problem.Periods.Length).GroupBy(p => problem.Periods[p].Day))
        {
            var allowed = limit.Most - sat.Count(earlier => day.Key - earlier < limit.Days);
            var possible = problem.ForbidsStudentClashes ? problem.InSuccession(day).Count : allowed;
            sat.AddRange(Enumerable.Repeat(day.Key, Math.Min(allowed, possible)));
        }

        return sat.Count;
    }
}
