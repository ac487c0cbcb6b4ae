namespace Timetabling.Model.Diagnosis;

/// <summary>Students who take two exams that must be held together.</summary>
internal static class JointPapers
{
    public static IEnumerable<Finding> Find(Survey survey)
    {
        var problem = survey.Problem;
        foreach (var sitting in problem.AllowsJointSittings ? survey.Sittings.OfSeveral() : [])
        {
            if (survey.Clashes.StudentsSharing(sitting) is { IsEmpty: false } students)
            {
                yield return new Finding(
                    "arrangement",
                    $"The {problem.NameEvents(sitting)} must be held together, and more than one is taken by "
                        + $"{problem.NameStudents(students)}.",
                    "They stay in one room and sit the papers in turn. The list of clashes has their times.",
                    [.. sitting],
                    0
                )
                {
                    Students = students,
                };
            }
        }
    }
}
