using Timetabling.Cli;
using Timetabling.Cli.Output;

WarmUp.Start();
Console.SetError(new ExpendableWriter(Console.Error));
return CommandLine.Run(args, new Terminal(Console.Out, Console.Error, IsLive: !Console.IsErrorRedirected));
