return await Lathe.Cli.Commands.LatheCommand.RunAsync(args);
